package io.github.alfec.cli.relay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.alfec.cli.Ports;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What the two sockets count and warn of, on loopback. */
@Timeout(60)
class UdpEndsTest {
  private static final long PATIENCE = 30_000_000_000L;

  private final List<String> warnings = new ArrayList<>();
  private UdpAddress address;

  @BeforeEach
  void findPort() throws IOException {
    address = UdpAddress.parse("rtp://@127.0.0.1:" + Ports.free(), List.of(0, 2), null);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aClampedBufferGetsOneWarningForAllPorts() throws IOException {
    new UdpInput(address, List.of(0, 2), Integer.MAX_VALUE, 1, warnings::add).close();
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).endsWith("sysctl -w net.core.rmem_max=2147483647"), warnings.get(0));
  }

  @Test
  void whatTheQueueCannotHoldIsCounted() throws Exception {
    try (UdpInput in = new UdpInput(address, List.of(0), 65_536, 1, warnings::add);
        UdpOutput out = new UdpOutput(address, 0)) {
      for (int i = 0; i < 5; i++) {
        out.write(0, 0, ByteBuffer.allocate(10));
      }
      while (!in.counters().equals(", overflowed 4")) {
        Thread.sleep(5);
      }
      assertNotNull(in.next(PATIENCE));
      assertNull(in.next(0));
      assertEquals(1, warnings.size());
      assertTrue(warnings.get(0).contains("counted as overflowed"), warnings.get(0));
    }
  }

  @Test
  void aDatagramThatCannotBeSentIsCountedAndTheNextGoes() throws IOException {
    try (UdpInput in = new UdpInput(address, List.of(0));
        UdpOutput out = new UdpOutput(address, 0, warnings::add)) {
      out.write(0, 0, ByteBuffer.allocate(70_000));
      out.write(0, 0, ByteBuffer.allocate(70_000));
      assertTrue(out.sentNothing());
      out.write(0, 0, ByteBuffer.allocate(10));
      assertEquals(10, in.next(PATIENCE).payload().remaining());
      assertFalse(out.sentNothing());
      assertEquals(", dropped 2", out.counters());
      assertEquals(1, warnings.size());
    }
  }
}
