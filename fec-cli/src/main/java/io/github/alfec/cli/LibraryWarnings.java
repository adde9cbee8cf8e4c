package io.github.alfec.cli;

import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * The SLF4J provider of {@code fec.jar}. It writes the library's warnings to standard error, and
 * adds the flag for the option that each names.
 */
public final class LibraryWarnings implements SLF4JServiceProvider {
  private final IMarkerFactory markers = new BasicMarkerFactory();
  private final MDCAdapter context = new NOPMDCAdapter();

  static String withFlag(String message) {
    return message
        .replaceFirst("WebRtc.fromSdp$", "$0 (--sdp)")
        .replaceFirst("withRedundancy$", "$0 (fec protect --redundancy)")
        .replaceFirst("raise the maxLength of \\d+$", "$0 (fec receive --max-size)")
        .replaceFirst("Limit\\.SOURCES, (\\d+)\\)$", "$0 (fec repair --max-k $1)")
        .replaceFirst("Limit\\.(\\w+), (\\d+)\\)$", "$0 (--limit $1=$2)");
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name -> new WarningLogger();
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return markers;
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return context;
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0.99";
  }

  @Override
  public void initialize() {}

  private static final class WarningLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level,
        @Nullable Marker marker,
        String pattern,
        Object @Nullable [] arguments,
        @Nullable Throwable cause) {
      String message = withFlag(MessageFormatter.basicArrayFormat(pattern, arguments));
      System.err.println("fec: warning: " + message + (cause == null ? "" : ": " + cause));
    }
  }
}
