package org.isacbench.harness.host;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.MetricDefinition;
import org.isacbench.api.MetricProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Scorer;
import org.isacbench.api.ScoringRequest;
import org.isacbench.api.Settings;
import org.isacbench.arrays.NdArray;
import org.isacbench.frames.EstimateFile;
import org.isacbench.frames.FrameFile;
import org.isacbench.harness.execution.TakesTurns;

/** Provides the callables of the Python process as metrics. */
public final class FunctionMetricProvider implements MetricProvider {
    private static final Parameter<String> NAME = Parameter.text("name", "", "In summary.csv");
    private static final Parameter<String> TITLE = Parameter.text("title", "", "On an axis; by default the name");
    private static final Parameter<String> KIND =
            choice("kind", MetricDefinition.Kind.values(), "What its values are like, which decides their interval");
    private static final Parameter<String> BETTER =
            choice("better", MetricDefinition.Better.values(), "Which figures win a comparison");
    private static final Parameter<String> SCALE =
            choice("scale", MetricDefinition.Scale.values(), "What is done to the mean");
    private static final Parameter<Double> CEILING =
            Parameter.real("ceiling", 0, 0, Double.MAX_VALUE, "The most that a value can be; 0 for its kind's");

    private final Host host;

    public FunctionMetricProvider(Host host) {
        this.host = host;
    }

    private static Parameter<String> choice(String name, Enum<?>[] all, String help) {
        return Parameter.choice(
                name,
                Stream.of(all).map(one -> one.name().toLowerCase(Locale.ROOT)).toList(),
                help);
    }

    private static <E extends Enum<E>> E chosen(Settings settings, Parameter<String> choice, Class<E> type) {
        return Enum.valueOf(type, settings.get(choice).toUpperCase(Locale.ROOT));
    }

    @Override
    public String id() {
        return "python-metric";
    }

    @Override
    public String description() {
        return "A callable that was given to the Python package";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                FunctionProvider.FUNCTION, FunctionProvider.FINGERPRINT, NAME, TITLE, KIND, BETTER, SCALE, CEILING);
    }

    @Override
    public List<MetricDefinition> metrics(Settings settings) {
        String name = settings.get(NAME);
        String title = settings.get(TITLE).isBlank() ? name : settings.get(TITLE);
        MetricDefinition.Scale scale = chosen(settings, SCALE, MetricDefinition.Scale.class);
        MetricDefinition metric = MetricDefinition.of(name, title, chosen(settings, KIND, MetricDefinition.Kind.class))
                .preferring(chosen(settings, BETTER, MetricDefinition.Better.class))
                .reportedAs(scale, scale == MetricDefinition.Scale.PLAIN ? name : name + "_linear");
        return List.of(settings.get(CEILING) > 0 ? metric.atMost(settings.get(CEILING)) : metric);
    }

    @Override
    public Scorer create(Settings settings) {
        String field = metrics(settings).get(0).field();
        FunctionPeer peer = new FunctionPeer(host, settings.get(FunctionProvider.FUNCTION), Optional.empty());
        return request -> {
            try (TakesTurns.Turn unused = host.awaitTurn(() -> {})) {
                String[] reply = peer.ask("score", parts(request), () -> {}).split(" ", 2);
                return reply.length == 1 ? Map.of() : Map.of(field, Double.valueOf(reply[1]));
            }
        };
    }

    private static Map<String, Map<String, NdArray>> parts(ScoringRequest request) {
        Map<String, NdArray> estimate =
                EstimateFile.arrays(request.estimate(), request.frame(), 0, List.of(), Map.of());
        estimate.remove("runtime_s");
        return Map.of(
                "estimate", estimate,
                "truth", EstimateFile.arrays(request.truth(), request.frame()),
                "frame", FrameFile.arrays(request.frame()));
    }
}
