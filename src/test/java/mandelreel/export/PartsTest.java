package mandelreel.export;

import static mandelreel.testing.Ffmpeg.decode;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Partitioner;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
  @TempDir Path folder;
  private Path preset;
  private Path joined;

  @BeforeEach
  void writePreset() throws IOException {
    preset = Files.writeString(folder.resolve("p.properties"), Renders.TINY + "title = Täler\n");
    joined = folder.resolve("joined.mp4");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, Renders.SEGMENTS})
  void partsInAnyOrderJoinToTheBytesOfASingleRun(int count) throws IOException {
    Path[] parts = new Path[count];
    for (int i = 0; i < count; i++) {
      parts[i] = part(1 + (count - i) % count, count);
    }
    run("join", parts, "-o", joined).succeeded();

    assertThat(joined).hasBinaryContent(render(preset, folder.resolve("whole.mp4")));
  }

  @Test
  void soDoThoseOfARangeThatStartsInsideASegment() throws IOException {
    Object[] range = {"--from", 3, "--to", 11.4};
    run("join", part(2, 2, range), part(1, 2, range), "-o", joined).succeeded();

    assertThat(joined).hasBinaryContent(render(preset, folder.resolve("whole.mp4"), range));
  }

  @Test
  void eachPartPlaysByItself() throws Exception {
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    pixels.write(decode(part(1, 2)));
    pixels.write(decode(part(2, 2)));
    render(preset, joined);

    assertThat(pixels.toByteArray()).isEqualTo(decode(joined));
  }

  @Test
  void partsOfPngFramesFillOneFolder() {
    run("render", preset, "-o", folder.resolve("f/%02d.png"), "--part", "2/2").succeeded();
    assertThat(Renders.names(folder.resolve("f"))).contains("47.png").doesNotContain("00.png");
    run("render", preset, "-o", folder.resolve("f/%02d.png"), "--part", "1/2").succeeded();
    assertThat(Renders.names(folder.resolve("f"))).hasSize(Renders.FRAMES);
  }

  @Test
  void missingRepeatedAndForeignPartsAreAllRefusedByName() throws IOException {
    Path other = Files.move(part(2, 4, "--set", "palette=gray"), folder.resolve("gray.mp4"));
    Path first = part(1, 4);
    Path copy = Files.copy(first, folder.resolve("copy.mp4"));

    String message =
        run("join", other, first, copy, part(4, 4), part(2, 3), preset, "-o", joined).refusal();

    assertThat(message)
        .containsPattern("gray.mp4: this does not belong .* its preset")
        .containsPattern("p-part-2-of-3.mp4: this does not belong .* it is part 2/3")
        .containsPattern("copy.mp4: part 1/4 is given twice, also as .*p-part-1-of-4.mp4")
        .contains("p.properties: this is not a part")
        .containsPattern("Part 2/4 is missing: .*p-part-2-of-4.mp4")
        .contains("Part 3/4 is missing")
        .hasLineCount(6);
    assertThat(joined).doesNotExist();
  }

  @Test
  void aDamagedPartIsRefusedByNameAndTheOldVideoStays() throws IOException {
    Path second = part(2, 2);
    Renders.alter(second, Renders.inFirstFrame(second));
    Files.writeString(joined, "old");

    assertThat(run("join", part(1, 2), second, "-o", joined).refusal())
        .startsWith(second + ": frames ")
        .contains("damaged");
    assertThat(joined).hasContent("old");
    assertThat(Renders.workFolder(joined)).doesNotExist();
  }

  @Test
  void aPartFromOtherCodeIsRefused() throws IOException {
    Path second = part(2, 2);
    Renders.disown(second);
    assertThat(run("join", part(1, 2), second, "-o", joined).refusal())
        .contains(second + ": this does not belong", "from another build", "--adopt");
  }

  @Test
  void aJoinDoesNotOverwriteAPart() throws IOException {
    Path first = part(1, 2);

    assertThat(run("join", first, part(2, 2), "-o", first).refusal()).contains("one of the parts");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/3", "4/3", "1/0", "3", "a/b", "1/99999999999", "1/9"})
  void impossiblePartsAreRefused(String part) {
    assertThat(run("render", preset, "-o", joined, "--part", part).refusal())
        .startsWith("--part: ")
        .hasLineCount(1);
    assertThat(Renders.names(folder)).containsExactly("p.properties");
  }

  @Test
  void aPartOfARangeOfADraftHasANameOfItsOwn() throws Exception {
    Object[] options = {"--draft", "--from", 2, "--part", "2/3"};
    Renders.finish(Renders.process(folder, "render", preset, options)).succeeded();

    assertThat(Renders.names(folder.resolve("out")))
        .containsExactly("p-draft-2s-16s-part-2-of-3.mp4");
    assertThat(new Part(3, 16).label()).isEqualTo("part-03-of-16");
  }

  @Test
  void sharesOfRisingCostsAreEven() {
    double[] costs = IntStream.range(0, 400).mapToDouble(i -> 1 + i * i).toArray();
    int[] cuts = Partitioner.cut(costs, costs.length, 8);

    double even = Arrays.stream(costs).sum() / 8;
    for (int share = 0; share < 8; share++) {
      assertThat(Arrays.stream(costs, cuts[share], cuts[share + 1]).sum())
          .isBetween(0.95 * even, 1.05 * even);
    }
  }

  @Test
  void noShareIsEmptyHoweverUnevenTheCosts() {
    assertThat(Partitioner.cut(new double[] {1, 1, 1, 1e9}, 4, 3)).containsExactly(0, 2, 3, 4);
    assertThat(Partitioner.cut(new double[] {1e9, 1, 1}, 6, 3)).containsExactly(0, 2, 4, 6);
  }

  private Path part(int number, int count, Object... more) throws IOException {
    Part part = new Part(number, count);
    Path file = folder.resolve("p-" + part.label() + ".mp4");
    render(preset, file, "--part", part, more);
    return file;
  }
}
