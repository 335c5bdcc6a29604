package org.isacbench.harness.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.isacbench.api.InvalidInputException;
import org.isacbench.api.Parameter;
import org.isacbench.harness.experiment.EstimatorSetup;
import org.isacbench.harness.experiment.ExperimentFile;
import org.isacbench.harness.plugins.ConfiguredPlugin;

/** The parameters of one estimator that tuning varies: those with a declared range that the user has left open. */
final class SearchSpace {
    /** A positive range whose ends are this far apart is searched on a logarithmic scale. */
    private static final double LOGARITHMIC_RATIO = 10;

    private static final int DRAWS_FOR_EACH = 50;
    private static final MathContext DIGITS = new MathContext(3);

    private final ExperimentFile file;
    private final int estimator;
    private final Map<String, Parameter<?>> axes = new LinkedHashMap<>();
    private final Map<String, Object> defaults = new LinkedHashMap<>();

    SearchSpace(ExperimentFile file, int estimator) {
        this.file = file;
        this.estimator = estimator;
        EstimatorSetup setup = file.experiment().estimators().get(estimator);
        addAxes("", setup.joint());
        setup.coarse().ifPresent(coarse -> addAxes(ExperimentFile.COARSE_PREFIX, coarse));
    }

    private void addAxes(String prefix, ConfiguredPlugin<?> plugin) {
        for (Parameter<?> parameter : plugin.provider().parameters()) {
            String key = prefix + parameter.name();
            if (parameter.tuningRange().isPresent() && !file.gives(estimator, key)) {
                axes.put(key, parameter);
                defaults.put(key, plugin.settings().get(parameter));
            }
        }
    }

    /**
     * Returns the defaults and then Sobol's points, which a larger count only extends. There are fewer only if the
     * space has no more, and none if it has no axes.
     */
    List<Map<String, Object>> candidates(int count) {
        if (axes.isEmpty()) {
            return List.of();
        }
        List<Map<String, Object>> candidates = new ArrayList<>(List.of(defaults));
        Set<Map<String, Object>> drawn = new HashSet<>(candidates);
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(axes.size());
        // The first point is a corner.
        sequence.nextVector();
        for (int draw = 0; candidates.size() < count && draw < DRAWS_FOR_EACH * count; draw++) {
            Map<String, Object> values = valuesAt(sequence.nextVector());
            if (drawn.add(values) && isAccepted(values)) {
                candidates.add(values);
            }
        }
        return candidates;
    }

    private Map<String, Object> valuesAt(double[] shares) {
        Map<String, Object> values = new LinkedHashMap<>();
        axes.forEach((key, parameter) -> values.put(key, valueAt(parameter, shares[values.size()])));
        return values;
    }

    private static Object valueAt(Parameter<?> parameter, double share) {
        Parameter.Range range = parameter.tuningRange().orElseThrow();
        boolean whole = parameter.type() == Parameter.Type.INTEGER;
        double low = whole ? Math.ceil(range.low()) : range.low();
        double high = whole ? Math.floor(range.high()) + 1 : range.high();
        double value = low > 0 && range.high() / low >= LOGARITHMIC_RATIO
                ? low * StrictMath.pow(high / low, share)
                : low + (high - low) * share;
        if (whole) {
            return parameter.parse(Math.floor(value));
        }
        // Short numbers read better in the tuned file, unless the range is too narrow for them.
        double rounded = BigDecimal.valueOf(value).round(DIGITS).doubleValue();
        boolean isClose = Math.abs(rounded - value) < (high - low) / 100 && rounded >= low && rounded <= high;
        return parameter.parse(isClose ? rounded : value);
    }

    /** Values that contradict each other are no candidate, and use up no evaluation. */
    private boolean isAccepted(Map<String, Object> values) {
        try {
            EstimatorSetup setup = file.variant(estimator, values);
            setup.coarse().ifPresent(coarse -> coarse.provider().create(coarse.settings()));
            if (setup.trainer().isEmpty()) {
                setup.joint().provider().create(setup.joint().settings()).close();
            }
            return true;
        } catch (RuntimeException e) {
            // Any other fault shows as the candidate's failed trials.
            return !(e instanceof InvalidInputException);
        }
    }
}
