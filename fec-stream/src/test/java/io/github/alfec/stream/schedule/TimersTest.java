package io.github.alfec.stream.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimersTest {
  @Property(tries = 100, seed = "1")
  void theEarliestComesFirstWhateverWasSetAndCleared(@ForAll long seed) {
    Random random = new Random(seed);
    Timers<Integer> timers = new Timers<>();
    List<Timers.Timer<Integer>> all =
        IntStream.range(0, 1 + random.nextInt(30)).mapToObj(Timers.Timer::new).toList();
    Map<Integer, Long> model = new HashMap<>();
    for (int step = 0; step < 300; step++) {
      int chosen = random.nextInt(all.size());
      long due = random.nextInt(4) == 0 ? Timers.NEVER : random.nextInt(50);
      timers.set(all.get(chosen), due);
      model.put(chosen, due);
      long earliest = Collections.min(model.values());
      assertEquals(earliest, timers.next());
      Integer polled = timers.poll(10);
      assertEquals(
          earliest <= 10 ? earliest : -1, polled == null ? -1 : model.put(polled, Timers.NEVER));
    }
  }
}
