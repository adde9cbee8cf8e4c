package io.github.alfec.stream.scenario;

import static io.github.alfec.stream.scenario.Scenario.MILLISECOND;
import static io.github.alfec.stream.scenario.Scenario.SECOND;

import io.github.alfec.stream.SenderOptions;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What applications send. Each kind says for how long, and how long a block of it may take. */
public enum Traffic {
  /** Fifty small packets a second, in blocks that the maximum delay cuts short. */
  VOICE(20 * SECOND, 20 * MILLISECOND, 5) {
    @Override
    void play(Scenario scenario) {
      Scenario.Origin sender =
          scenario.newSender(
              0,
              SenderOptions.defaults()
                  .withMaxDelay(Duration.ofMillis(100))
                  .withRedundancy(0.5)
                  .withRepairSpread(Duration.ofMillis(40)));
      scenario.every(
          20 * MILLISECOND,
          0,
          duration,
          i -> sender.send(1, 65_000 + i, scenario.random.nextInt(60, 160)));
    }
  },

  /** Frames of 2 to 150 packets, each sent at once and flushed. */
  VIDEO_FRAMES(4 * SECOND, 4 * MILLISECOND, 10) {
    @Override
    void play(Scenario scenario) {
      Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults().withRedundancy(0.5));
      int[] number = {0};
      scenario.every(
          40 * MILLISECOND,
          0,
          duration,
          frame -> {
            for (int i = frame % 25 == 0 ? 150 : scenario.random.nextInt(2, 30); i > 0; i--) {
              sender.send(1, number[0]++, i == 1 ? scenario.random.nextInt(20, 300) : 300);
            }
            sender.closeBlock();
          });
    }
  },

  /** A packet every three seconds, so a block takes far longer than any fixed wait. */
  TELEMETRY(900 * SECOND, 3 * SECOND, 5) {
    @Override
    void play(Scenario scenario) {
      Scenario.Origin sender =
          scenario.newSender(0, SenderOptions.defaults().withMaxDelay(Duration.ofSeconds(14)));
      scenario.every(3 * SECOND, 0, duration, i -> sender.send(1, 100 + i, 40));
    }
  },

  /** Video, audio and RTCP through one sender. */
  SSRCS_WITH_RTCP(6 * SECOND, 20 * MILLISECOND, 20) {
    @Override
    void play(Scenario scenario) {
      Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
      scenario.every(2 * MILLISECOND, 0, duration, i -> sender.send(1, 1000 + i, 300));
      scenario.every(20 * MILLISECOND, MILLISECOND, duration, i -> sender.send(2, 30_000 + i, 80));
      if (scenario.carriesRtp()) {
        scenario.every(
            SECOND / 2,
            SECOND / 3,
            duration,
            i ->
                sender.send(
                    ByteBuffer.allocate(28).putInt(0x80c80006).putInt(1).putInt(i).array()));
      }
    }
  },

  /** Sixteen senders at once. */
  MANY_SENDERS(3 * SECOND, 10 * MILLISECOND, 20) {
    @Override
    void play(Scenario scenario) {
      for (int host = 0; host < 16; host++) {
        int ssrc = host;
        Scenario.Origin sender = scenario.newSender(host, SenderOptions.defaults());
        scenario.every(
            10 * MILLISECOND,
            host * MILLISECOND / 2,
            duration,
            i -> sender.send(ssrc, 4000 * ssrc + i, 100));
      }
    }
  },

  /** A sender that dies in mid-block, and comes back under its SSRC with other numbers. */
  RESTARTS(12 * SECOND, 4 * MILLISECOND, 20) {
    @Override
    void play(Scenario scenario) {
      int[] firsts = {5000, 40_000, 39_000, 50_000};
      for (int life = 0; life < firsts.length; life++) {
        int first = firsts[life];
        long from = life * duration / firsts.length;
        long until = from + duration / firsts.length - 30 * MILLISECOND;
        Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
        scenario.every(4 * MILLISECOND, from, until, i -> sender.send(1, first + i, 100));
        if (life < firsts.length - 1) {
          scenario.at(until, sender::kill);
        }
      }
    }
  },

  /** A relay's input: neighbors swapped, and old packets sent again. */
  REORDERED_INPUT(5 * SECOND, 2 * MILLISECOND, 20) {
    @Override
    void play(Scenario scenario) {
      Scenario.Origin sender = scenario.newSender(0, SenderOptions.defaults());
      List<byte[]> made = new ArrayList<>();
      scenario.every(
          4 * MILLISECOND,
          0,
          duration,
          i -> {
            byte[] first = sender.make(1, 64_000 + 2 * i, 100);
            byte[] second = sender.make(1, 64_001 + 2 * i, 100);
            made.add(first);
            boolean swap = scenario.carriesRtp() && i > 0 && scenario.random.nextInt(10) == 0;
            sender.send(swap ? second : first);
            sender.send(swap ? first : second);
            if (scenario.carriesRtp() && i > 100 && i % 50 == 0) {
              sender.send(made.get(i - 2));
              sender.send(made.get(i - 100));
            }
          });
    }
  };

  public final long duration;

  /** The time between the packets of its slowest stream, and the time of one of its blocks. */
  public final long interval;

  public final long blockTime;

  Traffic(long duration, long interval, int packetsInABlock) {
    this.duration = duration;
    this.interval = interval;
    blockTime = packetsInABlock * interval;
  }

  abstract void play(Scenario scenario);
}
