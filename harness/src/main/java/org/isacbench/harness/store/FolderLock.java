package org.isacbench.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.isacbench.api.InvalidInputException;
import org.isacbench.harness.io.Folders;

/** Keeps other writers out of a folder. The operating system releases it when the process dies. */
final class FolderLock implements Closeable {
    /** Closing any channel to a file drops all of a process's locks on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Creates the folder if need be, and locks it or throws an {@link InvalidInputException}. */
    static FolderLock acquire(Path folder) throws IOException {
        Folders.create(folder);
        Path file = folder.toRealPath().resolve(".lock");
        if (!HELD.add(file)) {
            throw inUse(folder);
        }
        FolderLock lock;
        try {
            lock = new FolderLock(file, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException e) {
            HELD.remove(file);
            throw e;
        }
        if (!lock.take()) {
            lock.close();
            throw inUse(folder);
        }
        return lock;
    }

    private boolean take() {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            // Some cluster file systems have no locks, and a run there is better than none.
            return true;
        }
    }

    private static InvalidInputException inUse(Path folder) {
        return new InvalidInputException(folder + ": another run is writing here; wait for it or use another --out");
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(file);
        }
    }
}
