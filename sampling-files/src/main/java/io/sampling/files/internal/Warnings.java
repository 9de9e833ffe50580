package io.sampling.files.internal;

import io.sampling.files.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The doubts of one job: one warning for each setting that would settle any. */
public final class Warnings {
  private final Settings settings;
  private final Map<Setting, String> bySetting = new LinkedHashMap<>();

  public Warnings(Settings settings) {
    this.settings = settings;
  }

  public void add(Setting remedy, String warning) {
    if (bySetting.putIfAbsent(remedy, warning) == null && settings.warner != null) {
      settings.warner.accept(warning);
    }
  }

  List<String> all() {
    return List.copyOf(bySetting.values());
  }
}
