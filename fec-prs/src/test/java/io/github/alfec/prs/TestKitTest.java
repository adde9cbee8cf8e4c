package io.github.alfec.prs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.Code;
import io.github.alfec.Codes;
import io.github.alfec.testkit.CodeBytes;
import io.github.alfec.testkit.LossPatterns;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The generators and checks of {@code fec-testkit}, which has no code of its own to try them on.
 */
class TestKitTest {
  private static final Code CODE = Codes.of("rs:k=20,n=26");

  @Provide
  Arbitrary<int[]> bearable() {
    return LossPatterns.disordered(
        Arbitraries.oneOf(LossPatterns.losing(26, 0, 6), LossPatterns.bursts(26, 2, 3)));
  }

  @Property(seed = "1", tries = 200)
  void whatIsBearableComesBack(@ForAll("bearable") int[] received) {
    assertEquals(20, CodeBytes.assertRoundTrip(CODE, 9, received).cardinality());
  }

  @Provide
  Arbitrary<int[]> tooMany() {
    return LossPatterns.losing(26, 7, 26);
  }

  @Property(seed = "1", tries = 200)
  void tooManyLossesLeaveWhatArrived(@ForAll("tooMany") int[] received) {
    assertEquals(
        Arrays.stream(received).filter(id -> id < 20).count(),
        CodeBytes.assertRoundTrip(CODE, 1, received).cardinality());
  }

  @net.jqwik.api.Example
  void thePatternsCoverTheirRanges() {
    assertEquals(
        Set.of(20, 21, 22, 23, 24),
        lengths(LossPatterns.losing(26, 2, 6)).boxed().collect(Collectors.toSet()));
    assertEquals(
        Set.of(23, 24, 25),
        lengths(LossPatterns.bursts(26, 1, 3)).boxed().collect(Collectors.toSet()));
    assertEquals(90, lengths(LossPatterns.uniform(100, 0.1)).average().orElseThrow(), 0.5);
    assertEquals(5, lengths(LossPatterns.uniform(5, 0)).min().orElseThrow());
    assertThrows(
        IllegalArgumentException.class, () -> LossPatterns.losing(Integer.MAX_VALUE, 0, 1));
  }

  @Property(seed = "1")
  void aShortBlockKeepsItsLossRate(@ForAll("rareLosses") int[] ids) {
    assertTrue(ids.length >= 7);
  }

  @Provide
  Arbitrary<int[]> rareLosses() {
    return LossPatterns.uniform(9, 0.001);
  }

  @Test
  void aLongPatternShrinksToTheFewestLossesThatFail() {
    Optional<Shrinkable<int[]>> next =
        Optional.of(LossPatterns.uniform(20_000, 0.1).generator(1000).next(new Random(1)));
    int steps = 0;
    int lost = 0;
    for (; next.isPresent(); steps++) {
      lost = 20_000 - next.get().value().length;
      next = next.get().shrink().filter(fewer -> 20_000 - fewer.value().length > 10).findFirst();
    }
    assertEquals(11, lost);
    assertTrue(steps < 20, "" + steps);
  }

  private static IntStream lengths(Arbitrary<int[]> patterns) {
    var generator = patterns.generator(1000);
    Random random = new Random(1);
    return IntStream.range(0, 1000).map(i -> generator.next(random).value().length);
  }

  @Test
  void aWrongByteIsCaught() {
    Code other = Codes.of("rs:k=20,n=26,matrix=cauchy");
    Code broken =
        (Code)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Code.class},
                (proxy, method, arguments) ->
                    method.invoke(method.getName().equals("newEncoder") ? other : CODE, arguments));
    assertThrows(
        AssertionError.class,
        () -> CodeBytes.assertRoundTrip(broken, 9, IntStream.range(1, 26).toArray()));
  }

  @Test
  void aChangedDigestIsCaught(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("pins"), CODE.spec() + "\t" + CODE.spec() + "\t0000000000000000\n");
    assertThrows(AssertionError.class, () -> CodeBytes.assertDigests(file));
  }
}
