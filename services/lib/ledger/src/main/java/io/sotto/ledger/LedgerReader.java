package io.sotto.ledger;

import io.sotto.messaging.format.Digests;
import io.sotto.messaging.format.Json;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** An operator's view of a ledger, whether its service is running or not. It changes nothing. */
public final class LedgerReader {
    /** {@code hash} is the SHA-256 of {@code entry}, which is JSON text. */
    public record Link(String entry, String hash) {
        public History.Entry parsed() {
            return Json.read(entry, History.Entry.class);
        }
    }

    /** {@code brokenAt} is the position, from 1, of the first entry that does not follow from those before it. */
    public record Chain(String owner, List<Link> links, OptionalLong brokenAt) {}

    private final DatabaseAddress address;

    public LedgerReader(DatabaseAddress address) {
        this.address = address;
    }

    public Chain history() {
        try (Connection connection = address.connect()) {
            Transaction transaction = new Transaction(connection);
            String owner = transaction
                    .first(row -> row.getString(1), "SELECT owner FROM ledger")
                    .orElse("");
            List<Link> links = new ArrayList<>(transaction.list(
                    row -> new Link(row.getString(1), row.getString(2)),
                    "SELECT entry, hash FROM history ORDER BY sequence"));
            return new Chain(owner, links, firstBreak(links));
        } catch (SQLException failure) {
            throw new LedgerException(failure);
        }
    }

    /** Writes a consistent copy of an embedded ledger to a new file. */
    public void copyTo(Path file) {
        try (Connection connection = address.source().getConnection()) {
            new Transaction(connection)
                    .update("VACUUM INTO ?", file.toAbsolutePath().toString());
        } catch (SQLException failure) {
            throw new LedgerException(failure);
        }
    }

    private static OptionalLong firstBreak(List<Link> links) {
        String previous = "";
        for (int index = 0; index < links.size(); index++) {
            Link link = links.get(index);
            if (!Digests.hex(link.entry()).equals(link.hash())
                    || !link.parsed().previousHash().equals(previous)) {
                return OptionalLong.of(index + 1L);
            }
            previous = link.hash();
        }
        return OptionalLong.empty();
    }
}
