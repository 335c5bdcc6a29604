/** What every receiver works with: the array, the band, blocks of resource elements and beliefs about their symbols. */
package org.isacbench.receivers.signal;
