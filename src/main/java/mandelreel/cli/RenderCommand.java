package mandelreel.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.WorkOptions;
import mandelreel.cluster.SparkRender;
import mandelreel.export.Draft;
import mandelreel.export.Encoding;
import mandelreel.export.Videos;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Part;
import mandelreel.export.segment.RenderStats;
import mandelreel.export.segment.Rendered;
import mandelreel.export.segment.Reuse;
import mandelreel.number.Figures;
import mandelreel.preset.Preset;
import mandelreel.preset.Seconds;
import mandelreel.video.FrameRate;
import mandelreel.video.ffmpeg.Codec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "render",
    description = "Renders a preset to a video. If it stops, the same command carries on.",
    footer = {
      "  mandelreel render classic",
      "  mandelreel render my.properties --draft",
      "  mandelreel render my.properties --set size=4k --set fps=60 -o big.mp4",
      "  mandelreel render my.properties --from 10 --to 12.5 -o frames/%%05d.png",
      "  mandelreel render my.properties --part 3/8",
      "  mandelreel render my.properties --codec prores"
    })
final class RenderCommand implements Callable<Integer> {
  private static final String STANDARD_OUTPUT = "-";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = {
        "An .mp4 or .y4m file, a pattern like dir/%%05d.png, or - for Y4M on standard output.",
        "With ffmpeg also .mov, .mkv, .webm and .gif. By default out/NAME.mp4."
      })
  private @Nullable String output;

  @Option(names = "--draft", description = "Small and fast, with the same look.")
  private boolean draft;

  @Option(names = "--from", paramLabel = "T", description = "Starts at this time: 12.5 or 1:30.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "T", description = "Stops before this time.")
  private @Nullable String to;

  @Option(
      names = "--encoder",
      paramLabel = "NAME",
      description = "jcodec (built in) or ffmpeg. By default ffmpeg only where it is needed.")
  private @Nullable String encoder;

  @Option(
      names = "--codec",
      paramLabel = "NAME",
      description = "h264, h265, av1, vp9, prores or gif. By default the extension decides.")
  private @Nullable String codec;

  @Option(
      names = "--part",
      paramLabel = "K/N",
      description = "Renders only the Kth of N shares, counted from 1, for 'join'.")
  private @Nullable String part;

  @Option(
      names = "--adopt",
      description =
          "Takes another build's finished segments as they are, if size and frame rate fit.")
  private boolean adopt;

  @Option(names = "--fresh", description = "Renders everything anew, and reuses nothing.")
  private boolean fresh;

  @Option(names = "--spark", description = "Renders on a cluster, under spark-submit.")
  private boolean spark;

  @Mixin private PresetOptions source = new PresetOptions();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() throws IOException {
    Preset full = source.load();
    Preset preset = draft ? source.load(Draft.overrides(full.settings())) : full;
    FrameRange range = range(new Camera(preset).frames(), preset.settings().fps());
    Part share = part == null ? Part.WHOLE : Part.parse(part);
    Encoding encoding =
        new Encoding(
            choice("--encoder", encoder, Encoding.Encoder.values()),
            choice("--codec", codec, Codec.values()));
    String target = output == null ? defaultName(preset, range, share, encoding) : output;
    Reuse reuse = reuse();
    if (spark) {
      report(work.out(), target, onSpark(preset, range, encoding, reuse, target));
    } else if (target.equals(STANDARD_OUTPUT)) {
      Rendered rendered = checked(preset, range, job -> stream(job, range, share, encoding));
      report(work.err(), "Y4M to standard output", rendered);
    } else {
      Path file = Path.of(target);
      Rendered rendered =
          checked(preset, range, job -> Videos.render(job, range, share, encoding, reuse, file));
      report(work.out(), target, rendered);
    }
    return 0;
  }

  /** Warns of blank stretches, and then renders. */
  private Rendered checked(Preset preset, FrameRange range, WorkOptions.Work<Rendered> render)
      throws IOException {
    return work.run(
        preset,
        job -> {
          work.warn(PathCheck.of(job, range));
          return render.on(job);
        });
  }

  private Reuse reuse() {
    if (adopt && fresh) {
      throw new BadInputException("Give only one of --adopt and --fresh");
    }
    if (adopt) {
      return Reuse.ADOPT;
    }
    return fresh ? Reuse.FRESH : Reuse.MATCHING;
  }

  private static Rendered stream(Job job, FrameRange range, Part share, Encoding encoding)
      throws IOException {
    try {
      return Videos.stream(job, range, share, encoding, new FileOutputStream(FileDescriptor.out));
    } catch (IOException e) {
      throw new IOException("standard output takes no more frames: " + e.getMessage(), e);
    }
  }

  private Rendered onSpark(
      Preset preset, FrameRange range, Encoding encoding, Reuse reuse, String target)
      throws IOException {
    String name = target.substring(target.lastIndexOf('/') + 1);
    if (part != null || !encoding.segmented(Path.of(name))) {
      throw new BadInputException(
          "--spark writes a whole video; end the name with .mp4, .mov, .mkv or .webm, and omit --part");
    }
    if (getClass().getResource("/org/apache/spark/SparkConf.class") == null) {
      throw new BadInputException(
          "--spark needs Spark 4; start it as:"
              + " spark-submit mandelreel.jar render PRESET --spark -o FILE");
    }
    work.warn(work.run(preset, job -> PathCheck.quick(job, range)));
    return work.watch(
        preset,
        progress -> new SparkRender(preset, range, encoding, reuse, progress).write(target));
  }

  private void report(PrintWriter out, String target, Rendered rendered) {
    RenderStats stats = rendered.segments();
    if (stats.resumed() > 0) {
      out.println(reused(stats.resumed(), stats, "an earlier run"));
    }
    if (stats.adopted() > 0) {
      out.println(reused(stats.adopted(), stats, "another build"));
    }
    if (stats.reused() > 0) {
      out.println(reused(stats.reused(), stats, "the previous video"));
    }
    out.println(work.written(target, rendered.bytes()));
  }

  private static String reused(int count, RenderStats stats, String source) {
    return "Reused " + count + " of " + stats.total() + " segments from " + source;
  }

  private static <T> @Nullable T choice(String option, @Nullable String word, T[] choices) {
    if (word == null) {
      return null;
    }
    for (T choice : choices) {
      if (String.valueOf(choice).equalsIgnoreCase(word)) {
        return choice;
      }
    }
    String known = Stream.of(choices).map(String::valueOf).collect(Collectors.joining(", "));
    throw new BadInputException(option + ": '" + word + "' is unknown; choose from " + known);
  }

  private FrameRange range(int frames, FrameRate rate) {
    long first = from == null ? 0 : Math.round(Seconds.parse(from, "--from") * rate.perSecond());
    long end = to == null ? frames : Math.round(Seconds.parse(to, "--to") * rate.perSecond());
    if (first >= frames) {
      throw new BadInputException(
          "--from: the video ends at " + seconds(rate, frames) + " s; give an earlier time");
    }
    if (end <= first) {
      throw new BadInputException(
          "--to: the range has no frame; give a time after " + seconds(rate, first) + " s");
    }
    return new FrameRange((int) first, (int) Math.min(end, frames));
  }

  private String defaultName(Preset preset, FrameRange range, Part share, Encoding encoding) {
    FrameRate rate = preset.settings().fps();
    String times = "-" + seconds(rate, range.first()) + "s-" + seconds(rate, range.end()) + "s";
    String stem =
        preset.name()
            + (draft ? "-draft" : "")
            + (from == null && to == null ? "" : times)
            + (part == null ? "" : "-" + share.label());
    return Path.of("out", stem + "." + encoding.extension()).toString();
  }

  private static String seconds(FrameRate rate, long frame) {
    return Figures.trimmed(rate.secondsAt(frame), 3);
  }
}
