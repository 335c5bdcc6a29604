package org.isacbench.channels.file;

import java.io.File;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isacbench.channelfiles.ChannelFiles;
import org.isacbench.channelfiles.DropFiles;
import org.isacbench.channelfiles.ReadOptions;
import org.isacbench.channelfiles.StoredChannels;

/** The files read last, so that all threads and sweep points share one copy of each. */
final class FileCache {
    private record Stamp(Path file, long size, long modified) {
        Stamp(File file) {
            this(file.toPath().toAbsolutePath(), file.length(), file.lastModified());
        }
    }

    private record Key(List<Stamp> files, ReadOptions options) {}

    private final long budgetBytes = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 8);
    private final Map<Key, StoredChannels> kept = new LinkedHashMap<>(16, 0.75f, true);
    private long keptBytes;

    synchronized StoredChannels get(Path file, ReadOptions options) {
        Key key = new Key(
                DropFiles.filesOf(file, options).stream()
                        .map(Path::toFile)
                        .map(Stamp::new)
                        .toList(),
                options);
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
