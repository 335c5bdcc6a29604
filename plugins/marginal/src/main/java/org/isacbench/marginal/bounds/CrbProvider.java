package org.isacbench.marginal.bounds;

import java.util.Set;
import org.isacbench.api.Bound;
import org.isacbench.api.BoundProvider;
import org.isacbench.api.Capability;
import org.isacbench.api.Settings;

/** The bound for estimators that use pilots and data; see {@link CramerRao}. */
public final class CrbProvider implements BoundProvider {
    @Override
    public String id() {
        return "crb";
    }

    @Override
    public String description() {
        return "Cramér-Rao bound from pilots and data";
    }

    @Override
    public Set<Capability> capabilities(Settings settings) {
        return CramerRao.CAPABILITIES;
    }

    @Override
    public Bound create(Settings settings) {
        return new CramerRao(true);
    }
}
