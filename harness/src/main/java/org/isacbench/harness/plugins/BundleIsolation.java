package org.isacbench.harness.plugins;

import java.util.Collection;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/** Wires a bundle only to itself and the framework, so that what one plugin exports never reaches another. */
final class BundleIsolation implements ResolverHook {
    @Override
    public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
        candidates.removeIf(candidate -> !isFramework(candidate) && !isOwn(candidate, requirement));
    }

    private static boolean isFramework(BundleCapability capability) {
        return capability.getRevision().getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID;
    }

    /** A bundle's own copy of the API does not count, since the harness could not use providers built on it. */
    private static boolean isOwn(BundleCapability capability, BundleRequirement requirement) {
        return capability.getRevision().equals(requirement.getRevision())
                && !ApiVersion.NAME.equals(capability.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE));
    }

    @Override
    public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> collisions) {
        collisions.clear();
    }

    @Override
    public void filterResolvable(Collection<BundleRevision> candidates) {}

    @Override
    public void end() {}
}
