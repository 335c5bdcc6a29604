/** What the pilots alone say, for receivers of either layout: which delays they tell apart, where a user arrives, and its channel on them. */
package org.isacbench.receivers.pilots;
