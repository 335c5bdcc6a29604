package org.isacbench.channels.file;

import org.isacbench.api.ChannelRequest;

/** Tells the user of doubts. No text names a trial, a drop or a user, so that a run shows each once. */
record FileWarnings(String source, ChannelRequest request) {
    void say(String doubt) {
        request.warn(source + ": " + doubt);
    }

    void wrongDirection(String suspects) {
        say("the direct path's direction contradicts a user's position; check " + suspects);
    }

    void tooEarly(String suspects) {
        say("a path arrives sooner than light could from its user; if delays count from the first path, set"
                + " delays: relative, and else check " + suspects + " and panel_position_m");
    }
}
