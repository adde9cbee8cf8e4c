package io.github.alfec.cli.relay;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class ProgramClockTest {
  private final ProgramClock clock = new ProgramClock();
  private long millis;

  private static ByteBuffer reference(int pid, long atMillis) {
    return ByteBuffer.allocate(188)
        .putInt(0, 0x47000020 | (pid << 8))
        .putChar(4, (char) 0xb710)
        .putLong(6, (90 * atMillis) << 31);
  }

  private void take(ByteBuffer packet) {
    millis = clock.timeOf(packet) / 1_000_000;
  }

  private void play(int pid, long from, long length, long step) {
    for (long at = from; at <= from + length; at += step) {
      take(reference(pid, at));
    }
  }

  @Test
  void anotherPidTakesOverAndTheFirstComesBack() {
    play(256, 700, 10_000, 40);
    play(512, 99_000, 10_000, 40);
    assertEquals(20_000, millis);
    play(256, 10_740, 10_000, 40);
    assertEquals(30_000, millis);
  }

  @Test
  void programsSideBySideCountOnce() {
    for (long at = 0; at < 10_000; at += 200) {
      play(256, at, 160, 40);
      play(512, 5_000_000 + at, 160, 40);
    }
    assertEquals(10_000, (double) millis, 200);
    play(512, 5_010_000, 5000, 40);
    assertEquals(15_000, (double) millis, 200);
  }

  @Test
  void theClockWraps() {
    play(256, (1L << 33) / 90 - 1000, 2000, 100);
    assertEquals(2000, millis);
  }

  @Test
  void aJumpEitherWayCountsAsOneUsualStep() {
    play(256, 5000, 1000, 40);
    play(256, 0, 1000, 40);
    play(256, 6000, 1000, 40);
    assertEquals(3080, millis);
  }

  @Test
  void soDoesASmallJumpThatIsAnnounced() {
    play(256, 0, 1000, 40);
    take(reference(256, 1900).put(5, (byte) 0x90));
    assertEquals(1040, millis);
  }

  @Test
  void aDamagedPacketIsNotBelieved() {
    play(256, 0, 1000, 40);
    take(reference(0x8100, 1900));
    play(256, 1040, 0, 40);
    assertEquals(1040, millis);
  }

  @Test
  void sparseReferencesCountFromTheirSecondStep() {
    play(256, 0, 20_000, 2000);
    assertEquals(18_000, millis);
  }
}
