package org.isacbench.harness.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isacbench.figures.Style;

/** Gives an estimator its look by its label, so that it keeps it from one report to the next. */
final class Palette {
    /** These always have the look of their place here. The most compared come first, where the colours differ most. */
    private static final List<String> RESERVED = List.of(
            "marginal-ml",
            "em-turbo-bisvbi",
            "turbo-sbl",
            "two-stage",
            "omp",
            "lmmse",
            "ls",
            "vb-cesd",
            "st-music",
            "perfect-csi",
            "genie-aided",
            "em-turbo-bisvbi-iid",
            "nomp",
            "lmmse-trained",
            "em-turbo-bivbi");

    private Palette() {}

    /** Any other label has the look that its text picks, or the next one if that is too like another in this report. */
    static Map<String, Integer> looks(List<String> labels) {
        Map<String, Integer> looks = new HashMap<>();
        labels.stream().filter(RESERVED::contains).forEach(label -> looks.put(label, RESERVED.indexOf(label)));
        for (String label : labels.stream().sorted().toList()) {
            if (!looks.containsKey(label)) {
                List<Integer> free = IntStream.range(0, Style.LOOKS)
                        .mapToObj(step -> (Math.floorMod(label.hashCode(), Style.LOOKS) + step) % Style.LOOKS)
                        .filter(look -> !looks.containsValue(look))
                        .toList();
                looks.put(
                        label,
                        free.stream()
                                .filter(look -> looks.values().stream().noneMatch(other -> Style.alike(look, other)))
                                .findFirst()
                                .orElse(free.isEmpty() ? looks.size() : free.get(0)));
            }
        }
        return looks;
    }
}
