package org.acutance.restore.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.junit.jupiter.api.Test;

class NeighbourhoodsTest {
  private static final Grid GRID = new Grid(40, 30, 2);
  private static final int REACH = 3;

  @Property(tries = 200, seed = "1")
  void allNearAMarkLiesInJustOneBox(
      @ForAll @Size(max = 12) List<@IntRange(max = 2397) Integer> at) {
    BitSet marks = new BitSet();
    at.forEach(index -> marks.set(index, index + 3));

    List<Region> boxes = Neighbourhoods.of(marks, GRID, REACH, 1);

    assertThat(boxes).allMatch(box -> box.isInside(GRID) && box.grid().depth() == 2);
    for (int i = 0; i < 40 * 30; i++) {
      int x = i % 40;
      int y = i / 40;
      boolean near =
          marks.stream()
              .anyMatch(m -> Math.abs(m % 40 - x) <= REACH && Math.abs(m / 40 % 30 - y) <= REACH);
      assertThat(boxes.stream().filter(box -> holds(box, x, y)).count())
          .isBetween(near ? 1L : 0L, 1L);
    }
  }

  @Test
  void aLoneMarkGetsASmallBoxUnlessThatIsTooMuchOfTheGrid() {
    BitSet mark = new BitSet();
    mark.set(GRID.index(10, 20, 1));

    assertThat(Neighbourhoods.of(mark, GRID, REACH, 0.1))
        .containsExactly(new Region(7, 17, 0, new Grid(7, 7, 2)));
    assertThat(Neighbourhoods.of(mark, GRID, REACH, 0.01)).containsExactly(Region.all(GRID));
  }

  private static boolean holds(Region box, int x, int y) {
    return new Region(x - box.x(), y - box.y(), 0, new Grid(1, 1, 1)).isInside(box.grid());
  }
}
