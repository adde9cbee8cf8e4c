package io.github.alfec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Datagrams of three fragments, whose IP id comes round again. */
class FragmentsTest {
  private final List<String> warnings = new ArrayList<>();

  private static byte[] payload(int number) {
    byte[] payload = new byte[2501];
    new Random(number).nextBytes(payload);
    return payload;
  }

  private record Link(IpCapture capture, String from, String to, boolean checksums) {
    Link(String from, boolean checksums) {
      this(new IpCapture(), from, from + "1", checksums);
    }

    /** Sends the fragments that the digits name, in their order. */
    void send(long millis, int id, int number, String fragments) {
      byte[] udp = IpCapture.udp(from, 4000, to, Samples.PORT, payload(number), checksums);
      fragments
          .chars()
          .map(digit -> 1000 * (digit - '0'))
          .forEach(
              at ->
                  capture.addFragment(
                      millis, from, to, id, udp, at, Math.min(udp.length, at + 1000)));
    }
  }

  private void assertYields(Link link, IntStream numbers) throws IOException {
    assertEquals(
        Samples.hex(numbers.mapToObj(FragmentsTest::payload).toList()),
        Samples.hex(Samples.media(Samples.read(link.capture.bytes(), warnings::add))));
  }

  @ParameterizedTest
  @CsvSource({
    "12,600000,012,false",
    "12,600000,210,false",
    "0,31000,210,false",
    "12,2000,012,false",
    "2,2000,012,false",
    "01,5,012,false",
    "02,5,012,false",
    "1,5,012,false",
    "12,5,012,true",
    "2,5,012,true",
    "0,5,210,true",
    "01,5,210,true",
    "0122,5,012,true"
  })
  void whatIsLeftOfOneDatagramDoesNotCompleteTheNext(
      String left, long later, String next, boolean checksums) throws IOException {
    for (Link link : Stream.of("10.0.0.1", "fd00::1").map(a -> new Link(a, checksums)).toList()) {
      link.send(0, 7, 1, left);
      link.send(later, 7, 2, next);
      assertYields(link, left.length() > 3 ? IntStream.of(1, 2) : IntStream.of(2));
    }
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.0.0.1", "fd00::1"})
  void norInAStreamSoFastThatItsIdsComeRoundAtOnce(String from) throws IOException {
    Link link = new Link(from, false);
    IntStream.range(0, 60).forEach(i -> link.send(i, i % 30, i, i == 0 ? "12" : "012"));
    assertYields(link, IntStream.range(1, 60));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.0.0.1", "fd00::1"})
  void slowRepeatedAndInterleavedFragmentsAreJoined(String from) throws IOException {
    Link link = new Link(from, false);
    link.send(0, 7, 1, "00");
    link.send(1, 8, 2, "22");
    link.send(500, 8, 2, "01");
    link.send(10_000, 7, 1, "21");
    assertYields(link, IntStream.of(2, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10.0.0.1", "fd00::1"})
  void halvesOfTwoDatagramsAreReported(String from) throws IOException {
    Link link = new Link(from, true);
    link.send(0, 7, 1, "0");
    link.send(5, 7, 2, "12");
    assertYields(link, IntStream.empty());
    assertEquals(
        List.of(
            "capture has 1 datagrams whose IP fragments do not match their UDP length or checksum;"
                + " they were skipped"),
        warnings);
  }
}
