package org.isacbench.bisvbi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isacbench.api.Capability;
import org.isacbench.api.CoarseChoice;
import org.isacbench.api.JointEstimator;
import org.isacbench.api.JointEstimatorProvider;
import org.isacbench.api.Parameter;
import org.isacbench.api.Settings;
import org.isacbench.receivers.paths.Observation;
import org.isacbench.receivers.sparse.Citations;

/** What the providers of all the schemes have in common. */
abstract class SchemeProvider implements JointEstimatorProvider {
    private final Scheme scheme;
    private final String id;
    private final String description;

    SchemeProvider(Scheme scheme, String id, String description) {
        this.scheme = scheme;
        this.id = id;
        this.description = description;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Optional<String> citation() {
        return Optional.of(Citations.BISVBI);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return BisvbiParameters.ALL;
    }

    @Override
    public Optional<CoarseChoice> defaultCoarse(Settings settings) {
        return Optional.of(BisvbiParameters.coarse(settings));
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return Observation.CAPABILITIES;
    }

    @Override
    public JointEstimator create(Settings settings) {
        return new EmTurboBisvbi(settings, scheme);
    }
}
