package mandelreel.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "Java 17 on a Windows console, sun.stdout.encoding=cp850 native.encoding=Cp1252, true, IBM850",
    "Java 17 on Windows into a file, sun.stderr.encoding=cp850 native.encoding=Cp1252, false, UTF-8",
    "Java 25 on a Windows console, stdout.encoding=ms932 native.encoding=ms932, true, windows-31j",
    "the same with piped input, stdout.encoding=cp850 native.encoding=Cp1252, false, IBM850",
    "Java 25 on Windows into a file, stdout.encoding=Cp1252 native.encoding=Cp1252, false, UTF-8",
    "a code page that Java lacks, sun.stdout.encoding=cp65001, true, UTF-8",
    "a terminal without a locale, sun.stdout.encoding=ANSI_X3.4-1968, true, UTF-8"
  })
  void aConsoleGetsItsOwnEncodingAndAFileUtf8(
      String where, String properties, boolean console, Charset expected) throws IOException {
    Properties system = new Properties();
    system.load(new StringReader(properties.replace(' ', '\n')));

    assertThat(Terminal.charset("stdout", system, console)).isEqualTo(expected);
  }
}
