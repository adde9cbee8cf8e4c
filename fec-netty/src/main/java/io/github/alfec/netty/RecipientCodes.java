package io.github.alfec.netty;

import io.github.alfec.Code;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;

/** The code for each recipient. Thread-safe. */
final class RecipientCodes {
  private final int most;

  /** Least recently used first. */
  private final Map<InetSocketAddress, Code> own = new LinkedHashMap<>(16, 0.75f, true);

  private Code common;

  RecipientCodes(Code common, int most) {
    this.common = common;
    this.most = most;
  }

  synchronized Code of(InetSocketAddress recipient) {
    return own.isEmpty() ? common : own.getOrDefault(recipient, common);
  }

  synchronized void set(InetSocketAddress recipient, Code code) {
    own.put(recipient, code);
    if (own.size() > most) {
      own.remove(own.keySet().iterator().next());
    }
  }

  synchronized void setForAll(Code code) {
    own.clear();
    common = code;
  }
}
