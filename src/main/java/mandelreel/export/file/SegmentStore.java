package mandelreel.export.file;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import mandelreel.video.ByteSource;

/** Where finished segments wait for the rest, each in a file. Safe for any number of threads. */
public interface SegmentStore {
  /** Matches the name of each segment's file. */
  String SEGMENT_NAMES = "segment-[0-9]+\\.mp4";

  /** The video that this render will replace. */
  Optional<ByteSource> openPrevious() throws IOException;

  Optional<ByteSource> open(String name) throws IOException;

  /** An unused place on this machine for a file in the making. */
  Path temporary();

  /** Moves a complete temporary file into the store, over any other of that name. */
  void put(Path temporary, String name) throws IOException;

  /** Deletes the file if it is there. */
  void delete(String name) throws IOException;
}
