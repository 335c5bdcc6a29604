package org.isacbench.harness.host;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isacbench.api.Estimate;
import org.isacbench.api.EstimationRequest;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.bridge.BridgeProvider;
import org.isacbench.bridge.Peer;
import org.isacbench.harness.execution.TakesTurns;

/** Provides the callables of the Python process as estimators. Their options never leave Python. */
public final class FunctionProvider extends BridgeProvider {
    static final Parameter<String> FUNCTION = Parameter.text("function", "", "Its name in the Python process");
    static final Parameter<String> FINGERPRINT =
            Parameter.text("fingerprint", "", "A hash of its code, its options and all that they refer to");

    private final Host host;

    public FunctionProvider(Host host) {
        this.host = host;
    }

    @Override
    public String id() {
        return "python-function";
    }

    @Override
    public String description() {
        return "A callable that was given to the Python package";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(FUNCTION, FINGERPRINT), DECLARATIONS.stream())
                .toList();
    }

    @Override
    protected Peer connect(Settings settings, Optional<byte[]> model) {
        return new FunctionPeer(host, settings.get(FUNCTION), model);
    }

    @Override
    protected JointEstimator estimator(Settings settings, Optional<byte[]> model) {
        return new InTurn(super.estimator(settings, model));
    }

    private final class InTurn implements JointEstimator, TakesTurns {
        private final JointEstimator estimator;

        InTurn(JointEstimator estimator) {
            this.estimator = estimator;
        }

        @Override
        public Turn awaitTurn(Runnable checkCancelled) {
            return host.awaitTurn(checkCancelled);
        }

        @Override
        public Estimate estimate(EstimationRequest request) {
            return estimator.estimate(request);
        }

        @Override
        public void close() {
            estimator.close();
        }
    }
}
