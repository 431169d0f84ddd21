package org.acutance.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.objenesis.strategy.StdInstantiatorStrategy;

/**
 * Turns tasks and their results into bytes and back, by Spark's own Kryo. That spares the rest of
 * the program from being serializable, but Kryo must be taught the JDK's newer types.
 */
final class Wire {
  private static final int FIRST_BUFFER = 4096;
  private static final int UNLIMITED = -1;

  private Wire() {}

  static byte[] encode(Object value) {
    try (Output output = new Output(FIRST_BUFFER, UNLIMITED)) {
      kryo().writeClassAndObject(output, value);
      return output.toBytes();
    }
  }

  static <T> T decode(byte[] bytes, Class<T> type) {
    try (Input input = new Input(bytes)) {
      return type.cast(kryo().readClassAndObject(input));
    }
  }

  private static Kryo kryo() {
    Kryo kryo = new Kryo();
    kryo.setClassLoader(Wire.class.getClassLoader());
    kryo.setReferences(false);
    kryo.setInstantiatorStrategy(
        new Kryo.DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    kryo.addDefaultSerializer(Record.class, new ByParts<Record>(Wire::components, Wire::construct));
    kryo.addDefaultSerializer(
        List.class,
        new ByParts<List<?>>(List::toArray, (type, all) -> new ArrayList<>(Arrays.asList(all))));
    kryo.addDefaultSerializer(
        Optional.class,
        new ByParts<Optional<?>>(
            value -> value.stream().toArray(), (type, all) -> Arrays.stream(all).findFirst()));
    kryo.addDefaultSerializer(
        Path.class,
        new ByParts<Path>(
            path -> new Object[] {path.toString()}, (type, all) -> Path.of((String) all[0])));
    return kryo;
  }

  private static Object[] components(Record value) {
    RecordComponent[] components = value.getClass().getRecordComponents();
    Object[] parts = new Object[components.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        Method accessor = components[i].getAccessor();
        accessor.setAccessible(true);
        parts[i] = accessor.invoke(value);
      }
      return parts;
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }

  private static Record construct(Class<Record> type, Object[] parts) {
    Class<?>[] types =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      Constructor<Record> canonical = type.getDeclaredConstructor(types);
      canonical.setAccessible(true);
      return canonical.newInstance(parts);
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }

  /** Sends a value as the parts that it can be made of again. */
  private static final class ByParts<T> extends Serializer<T> {
    private final Function<T, Object[]> split;
    private final BiFunction<Class<T>, Object[], T> join;

    ByParts(Function<T, Object[]> split, BiFunction<Class<T>, Object[], T> join) {
      this.split = split;
      this.join = join;
    }

    @Override
    public void write(Kryo kryo, Output output, T value) {
      kryo.writeObject(output, split.apply(value));
    }

    @Override
    public T read(Kryo kryo, Input input, Class<T> type) {
      return join.apply(type, kryo.readObject(input, Object[].class));
    }
  }
}
