package org.acutance.options.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Numbers for all channels alike, or for each in turn: {@code 1,1,3} or {@code 1,1,3/1.2,1.2,4}.
 *
 * @param spelling as the user wrote them, which is how a report records them
 */
record PerChannel(List<List<Double>> channels, String spelling) {
  static PerChannel parse(String key, String text, int most, String form) {
    List<List<Double>> channels = new ArrayList<>();
    for (String channel : text.split("/", -1)) {
      try {
        // A surplus comma stays in the last part, which then is no number.
        channels.add(
            Stream.of(channel.split(",", most))
                .map(part -> new BigDecimal(part.strip()).doubleValue())
                .toList());
      } catch (NumberFormatException e) {
        throw new MalformedValueException(key, form, text, "");
      }
    }
    return new PerChannel(channels, text);
  }

  List<Double> of(int channel) {
    return channels.get(channels.size() == 1 ? 0 : channel);
  }
}
