package io.github.alfec.cli;

import io.github.alfec.stream.Framing;
import io.github.alfec.webrtc.WebRtc;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The {@code --sdp} option. */
final class SdpFile {
  private static final int MAX_BYTES = 4 << 20;

  private SdpFile() {}

  /** Returns the framing of an SDP file: the one that is named, or else its best. */
  static Framing framing(Path file, @Nullable String name) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES);
    }
    String text = new String(bytes, charset(bytes));
    try {
      return name == null ? WebRtc.fromSdp(text) : WebRtc.fromSdp(name, text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("--sdp " + file + ": " + e.getMessage(), e);
    }
  }

  /** Windows saves UTF-16, with a byte-order mark or without. An SDP starts in ASCII. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }
}
