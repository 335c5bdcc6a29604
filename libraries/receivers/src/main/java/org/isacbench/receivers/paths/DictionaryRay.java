package org.isacbench.receivers.paths;

import org.isacbench.api.Direction;

/**
 * One user's path as the panel sees it: a column of the sensing matrix.
 *
 * @param delayM the distance travelled plus the user's clock offset times the speed of light
 */
public record DictionaryRay(int user, Direction direction, double delayM, double dopplerHz) {
    public DictionaryRay(int user, Direction direction, double delayM) {
        this(user, direction, delayM, 0);
    }
}
