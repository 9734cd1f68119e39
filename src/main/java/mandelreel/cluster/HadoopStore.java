package mandelreel.cluster;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.video.ByteSource;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** The work folder beside a video on any of Hadoop's file systems, laid out like a local one. */
final class HadoopStore implements SegmentStore {
  /** Named like a temporary file, so that any later run deletes it. */
  private static final String MARKER = "tmp-0";

  private static final String UPLOAD = "tmp-";
  private static final String OLDER_VIDEO = "replaced.mp4";

  private final FileSystem files;
  private final Path video;
  private final Path folder;
  private final java.nio.file.Path scratch;

  /** A store whose files are made in a local {@code scratch} folder. */
  HadoopStore(Path video, Configuration hadoop, java.nio.file.Path scratch) throws IOException {
    FileSystem found = video.getFileSystem(hadoop);
    // LocalFileSystem would leave .crc files about, and trust them after a local render.
    files = found instanceof LocalFileSystem local ? local.getRawFileSystem() : found;
    this.video = video;
    this.scratch = scratch;
    folder = new Path(video + WorkFolder.SUFFIX);
  }

  /** Makes the folder, and marks it as the one that the driver sees. */
  void mark() throws IOException {
    refuseFolder();
    files.create(new Path(folder, MARKER)).close();
  }

  private void refuseFolder() throws IOException {
    if (files.exists(video) && files.getFileStatus(video).isDirectory()) {
      throw new IOException("it is a folder");
    }
  }

  boolean isMarked() throws IOException {
    return files.exists(new Path(folder, MARKER));
  }

  /** A video that cannot be uploaded is kept in the driver's working folder. */
  @Override
  public void publish(java.nio.file.Path local) throws IOException {
    try {
      if (!"file".equals(video.toUri().getScheme())) {
        replaceVideo(local);
      }
    } catch (IOException e) {
      java.nio.file.Path here = java.nio.file.Path.of(video.getName()).toAbsolutePath();
      throw OutputFile.keep(
          local, here, "new", video + " cannot be written (" + e.getMessage() + ")");
    }
  }

  /** Puts the finished video in place. If that fails, an older video stays. */
  void replaceVideo(java.nio.file.Path finished) throws IOException {
    Path uploaded = upload(finished);
    // A rename onto a folder would move the video into it.
    refuseFolder();
    if (renamed(uploaded, video)) {
      return;
    }
    // HDFS and object stores do not rename onto a file that exists.
    Path older = new Path(folder, OLDER_VIDEO);
    if (files.exists(video)) {
      files.delete(older, false);
      move(video, older);
    }
    try {
      move(uploaded, video);
    } catch (IOException e) {
      if (files.exists(older)) {
        move(older, video);
      }
      throw e;
    }
    files.delete(older, false);
  }

  /** Deletes the marker and broken uploads, and then the folder unless segments wait in it. */
  void tidy() {
    try {
      for (String name : list()) {
        if (name.matches(UPLOAD + "[0-9a-f]+")) {
          delete(name);
        }
      }
      if (list().isEmpty()) {
        files.delete(folder, false);
      }
    } catch (IOException expected) {
      // The next run tries again, and this failure must not hide how the render ended.
    }
  }

  @Override
  public String place() {
    return folder.toString();
  }

  @Override
  public List<String> list() throws IOException {
    return Stream.of(files.listStatus(folder)).map(file -> file.getPath().getName()).toList();
  }

  @Override
  public Optional<ByteSource> openPrevious() throws IOException {
    return open(video);
  }

  @Override
  public Optional<ByteSource> open(String name) throws IOException {
    return open(new Path(folder, name));
  }

  @Override
  public java.nio.file.Path temporary() {
    return scratch.resolve(unique());
  }

  @Override
  public void put(java.nio.file.Path temporary, String name) throws IOException {
    Path uploaded = upload(temporary);
    Path target = new Path(folder, name);
    if (!renamed(uploaded, target)) {
      if (!files.exists(target)) {
        throw new IOException(uploaded + " cannot be renamed to " + target);
      }
      // A speculative twin was first. Its file stays, since this task may be killed at any moment.
      files.delete(uploaded, false);
    }
    Files.delete(temporary);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    move(new Path(folder, from), new Path(folder, to));
  }

  @Override
  public void delete(String name) throws IOException {
    files.delete(new Path(folder, name), false);
  }

  /** Copies a file into the folder, under a temporary name. */
  private Path upload(java.nio.file.Path local) throws IOException {
    Path temporary = new Path(folder, unique());
    try (InputStream in = Files.newInputStream(local);
        OutputStream out = files.create(temporary)) {
      in.transferTo(out);
    }
    return temporary;
  }

  private void move(Path from, Path to) throws IOException {
    if (!renamed(from, to)) {
      throw new IOException(from + " cannot be renamed to " + to);
    }
  }

  private boolean renamed(Path from, Path to) throws IOException {
    try {
      return files.rename(from, to);
    } catch (org.apache.hadoop.fs.FileAlreadyExistsException e) {
      return false;
    }
  }

  private static String unique() {
    return UPLOAD + Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
  }

  private Optional<ByteSource> open(Path file) throws IOException {
    try {
      long size = files.getFileStatus(file).getLen();
      return Optional.of(new Opened(files.open(file), size));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  private record Opened(FSDataInputStream in, long size) implements ByteSource {
    /** Seeks, since a positioned read costs a request of its own and frames follow each other. */
    @Override
    public synchronized void readFully(long position, byte[] bytes) throws IOException {
      in.seek(position);
      in.readFully(bytes);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
