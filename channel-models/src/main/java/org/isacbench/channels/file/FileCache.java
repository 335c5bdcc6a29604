package org.isacbench.channels.file;

import java.io.File;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.isacbench.channelfiles.ChannelFiles;
import org.isacbench.channelfiles.ReadOptions;
import org.isacbench.channelfiles.StoredChannels;

/** The files read last, so that all threads and sweep points share one copy of each. */
final class FileCache {
    private record Key(Path file, long size, long modified, ReadOptions options) {}

    private final long budgetBytes = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 8);
    private final Map<Key, StoredChannels> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long keptBytes;

    synchronized StoredChannels get(Path file, ReadOptions options) {
        File plain = file.toFile();
        Key key = new Key(file.toAbsolutePath(), plain.length(), plain.lastModified(), options);
        StoredChannels channels = kept.get(key);
        if (channels == null) {
            for (Iterator<StoredChannels> oldest = kept.values().iterator(); keptBytes > budgetBytes; oldest.remove()) {
                keptBytes -= oldest.next().bytes();
            }
            channels = ChannelFiles.read(file, options);
            kept.put(key, channels);
            keptBytes += channels.bytes();
        }
        return channels;
    }
}
