package io.github.alfec.cli.capture;

/** A datagram of a capture, with where it came from and went. */
record Captured(Hosts hosts, int sourcePort, UdpPacket packet) {}
