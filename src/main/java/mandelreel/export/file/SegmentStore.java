package mandelreel.export.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mandelreel.video.ByteSource;

/** Where finished segments wait for the rest, each in a file. Safe for any number of threads. */
public interface SegmentStore {
  /** The folder, as a message should name it. */
  String place();

  /** The names of all its files. */
  List<String> list() throws IOException;

  /** The video that this render will replace. */
  Optional<ByteSource> openPrevious() throws IOException;

  Optional<ByteSource> open(String name) throws IOException;

  /** An unused place on this machine for a file in the making. */
  Path temporary();

  /**
   * Moves a complete temporary file into the store. A file of that name can only be a twin with the
   * same bytes.
   */
  void put(Path temporary, String name) throws IOException;

  /** Takes the finished video from this machine to where it belongs, if that is elsewhere. */
  default void publish(Path video) throws IOException {}

  /** Gives a file a name that is free. */
  void rename(String from, String to) throws IOException;

  /** Deletes the file if it is there. */
  void delete(String name) throws IOException;
}
