package org.isacbench.marginal.bounds;

import java.util.Set;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.Capability;
import org.isacbench.api.Settings;

/** The bound for estimators that ignore the data; see {@link CramerRao}. */
public final class CrbPilotsOnlyProvider implements BoundProvider {
    @Override
    public String id() {
        return "crb-pilots-only";
    }

    @Override
    public String description() {
        return "Cramér-Rao bound from the pilots alone";
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return CramerRao.CAPABILITIES;
    }

    @Override
    public Bound create(Settings settings) {
        return new CramerRao(false);
    }
}
