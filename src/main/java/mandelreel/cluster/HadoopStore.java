package mandelreel.cluster;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Optional;
import java.util.UUID;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.video.ByteSource;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** The work folder beside a video on any of Hadoop's file systems, laid out like a local one. */
final class HadoopStore implements SegmentStore {
  /** Named like a temporary file, so that any later run deletes it. */
  private static final String MARKER = "tmp-0";

  private static final String UPLOAD = "tmp-";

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
    if (files.exists(video) && files.getFileStatus(video).isDirectory()) {
      throw new IOException("it is a folder");
    }
    files.create(new Path(folder, MARKER)).close();
  }

  boolean isMarked() throws IOException {
    return files.exists(new Path(folder, MARKER));
  }

  /** Puts the finished video in place, and deletes the segments. */
  void publish(java.nio.file.Path finished) throws IOException {
    upload(finished, video);
    deleteAll(SEGMENT_NAMES);
  }

  /** Deletes the marker and broken uploads, and then the folder unless segments wait in it. */
  void tidy() throws IOException {
    deleteAll(UPLOAD + "[0-9a-f]+");
    if (files.listStatus(folder).length == 0) {
      files.delete(folder, false);
    }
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
    upload(temporary, new Path(folder, name));
    Files.delete(temporary);
  }

  @Override
  public void delete(String name) throws IOException {
    files.delete(new Path(folder, name), false);
  }

  private void deleteAll(String names) throws IOException {
    for (FileStatus file : files.listStatus(folder, path -> path.getName().matches(names))) {
      files.delete(file.getPath(), false);
    }
  }

  private void upload(java.nio.file.Path local, Path target) throws IOException {
    Path temporary = new Path(folder, unique());
    try (InputStream in = Files.newInputStream(local);
        OutputStream out = files.create(temporary)) {
      in.transferTo(out);
    }
    // HDFS and object stores do not rename onto a file that exists.
    if (!renamed(temporary, target)) {
      files.delete(target, false);
      if (!files.rename(temporary, target)) {
        throw new IOException(temporary + " cannot be renamed to " + target);
      }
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
