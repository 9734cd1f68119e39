package mandelreel.exposure;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What probes have seen along one route, for another machine that renders the same preset. */
public final class Readings implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<Integer, Reading> bySite;

  Readings(Map<Integer, Reading> bySite) {
    this.bySite = new HashMap<>(bySite);
  }

  public static Readings union(List<Readings> shares) {
    Map<Integer, Reading> all = new HashMap<>();
    shares.forEach(share -> all.putAll(share.bySite));
    return new Readings(all);
  }

  int count() {
    return bySite.size();
  }

  void copyTo(ProbeSites<Reading> sites) {
    bySite.forEach(sites::preload);
  }
}
