package io.github.alfec.cli.capture;

import java.nio.ByteBuffer;

/**
 * A UDP datagram and when it was seen.
 *
 * @param nanos the time, since 1970
 * @param port the destination port
 * @param payload the bytes after the UDP header
 */
public record UdpPacket(long nanos, int port, ByteBuffer payload) {}
