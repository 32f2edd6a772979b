package io.sotto.cli.local;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Sets a local federation up and starts only its broker, so that accounts can be made before any service calls. */
public final class BrokerFirst {
    private BrokerFirst() {}

    /** Gives the broker's address. */
    public static String start(LocalDirectory directory, String dataset) throws IOException {
        Files.createDirectories(directory.root());
        List<DatasetSources> datasets = List.of(DatasetSources.parse(dataset));
        Layout layout = Setup.plan(Optional.empty(), datasets, Optional.empty()).withFreePorts();
        new Setup(directory).write(layout, datasets, Optional.empty());
        new Processes(directory).start(Layout.KAFKA, new Launches(directory, layout).prepare(Layout.KAFKA));
        return layout.address(Layout.KAFKA);
    }

    /** A broker with no topics and no federation. Gives its address. */
    public static String startBare(LocalDirectory directory) throws IOException {
        Files.createDirectories(directory.root());
        Layout layout =
                Setup.plan(Optional.empty(), List.of(), Optional.empty()).withFreePorts();
        List<String> arguments = new ArrayList<>(new Launches(directory, layout).prepare(Layout.KAFKA));
        arguments.removeAll(LocalTopics.all(directory, layout));
        new Processes(directory).start(Layout.KAFKA, arguments);
        return layout.address(Layout.KAFKA);
    }
}
