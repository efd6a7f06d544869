package org.cotidal.processes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cotidal.engine.InputException;
import org.cotidal.engine.Progress;
import org.cotidal.formats.input.InputFile;
import org.cotidal.formats.input.InputFiles;
import org.cotidal.formats.store.ModelClaim;
import org.cotidal.formats.store.StoredModel;
import org.jspecify.annotations.Nullable;

/** The only way from a process to the store and the host's files. Every method checks the caller's rights first. */
public final class Access {
    private static volatile @Nullable Host installed;

    /** The name that each running call has claimed. */
    private static final Map<Access, String> CLAIMS = new ConcurrentHashMap<>();

    private final @Nullable Host host;

    private Access(@Nullable Host host) {
        this.host = host;
    }

    /** Sets the host of every later execution. Without one, only a caller's own uploads can be processed. */
    public static void install(@Nullable Host host) {
        installed = host;
    }

    static Access current() {
        return new Access(installed);
    }

    /** A model to describe, without giving out any of its values. */
    StoredModel openToList(String model) {
        return reader(model).store().open(model);
    }

    /** A model whose values at places the caller will see. */
    StoredModel open(String model) {
        Host present = reader(model);
        if (!present.mayEdit() && !present.mayQuery(model)) {
            throw new InputException("Querying model '" + model + "' needs the right to WMS GetFeatureInfo or WCS"
                    + " GetCoverage on its layers, or the role ROLE_COTIDAL_EDITOR.");
        }
        return present.store().open(model);
    }

    /** A model whose whole fields the caller will get. */
    StoredModel openToDownload(String model) {
        checkDownload(model);
        return host().store().open(model);
    }

    void checkDownload(String model) {
        Host present = reader(model);
        if (!present.mayEdit() && !present.mayDownload(model)) {
            throw new InputException("Downloading model '" + model + "' needs the right to WCS GetCoverage on its"
                    + " layers, or the role ROLE_COTIDAL_EDITOR.");
        }
    }

    ModelClaim claim(String name, boolean overwrite) {
        return noted(name, editor("Storing a model").store().claim(name, overwrite));
    }

    ModelClaim claimStored(String name) {
        return noted(name, editor("Changing a model").store().claimStored(name));
    }

    private ModelClaim noted(String name, ModelClaim claim) {
        CLAIMS.put(this, name);
        return claim;
    }

    /** The call has ended. */
    void end() {
        CLAIMS.remove(this);
    }

    /** For an editor, the names that calls in this JVM may still change. A dismissed job takes a while to stop. */
    List<String> changing() {
        return isEditor() ? CLAIMS.values().stream().distinct().sorted().toList() : List.of();
    }

    /** The host's files that {@code source} names. */
    InputFiles files(String source, Progress progress) {
        return InputFiles.find(source, editor("Reading a file on the server").dataFolder(), progress);
    }

    InputFiles files(String source) {
        return files(source, Progress.NONE);
    }

    /** The files in the caller's own upload, which anyone may read. */
    InputFiles files(Upload upload, Progress progress) {
        return InputFiles.of(new InputFile(upload.name(), upload.path()), progress);
    }

    /** The files of an input that has a twin for uploads, its name with "Data" added; empty if neither is given. */
    Optional<InputFiles> files(String input, @Nullable String source, @Nullable Upload upload, Progress progress) {
        if (source != null && upload != null) {
            throw new InputException("Give " + input + " or " + input + "Data, not both.");
        }
        return upload != null
                ? Optional.of(files(upload.sentAs(input + "Data"), progress))
                : Optional.ofNullable(source).map(name -> files(name, progress));
    }

    InputFiles files(Upload upload) {
        return files(upload, Progress.NONE);
    }

    boolean isEditor() {
        return host().mayEdit();
    }

    /** The names of the models that the caller may read, sorted. */
    List<String> models() {
        Host present = host();
        return present.store().names().stream()
                .filter(model -> present.mayEdit() || present.mayRead(model))
                .toList();
    }

    /** The published layers of a model that the caller may read. */
    List<Publisher.Layer> layers(String model) {
        return host().publisher().map(publisher -> publisher.layers(model)).orElse(List.of());
    }

    Optional<Publisher.Layer> land(String model) {
        return host().publisher().flatMap(publisher -> publisher.land(model));
    }

    /** Whether any of those layers was drawn from another version of the model. */
    boolean hasStaleLayers(StoredModel model) {
        return host().publisher().filter(publisher -> publisher.isStale(model)).isPresent();
    }

    /** The layers that the caller may read and that belong to no stored model. */
    List<Publisher.Layer> otherLayers() {
        List<String> models = host().store().names();
        return host().publisher().stream()
                .flatMap(publisher -> publisher.names().stream())
                .filter(name -> !models.contains(name))
                .flatMap(name -> layers(name).stream())
                .toList();
    }

    /** The map server, if there is one, for a caller who may change it. */
    Optional<Publisher> publisher(String action) {
        return editor(action).publisher();
    }

    /** The host, for a caller who may edit; {@code action} starts the sentence that refuses anyone else. */
    private Host editor(String action) {
        Host present = host();
        if (!present.mayEdit()) {
            throw new InputException(action
                    + present.objection()
                            .map(reason -> " was refused. " + reason)
                            .orElse(" needs an administrator or the role ROLE_COTIDAL_EDITOR, calling through WPS."));
        }
        return present;
    }

    /** The host, for a caller who may know of a model. The refusal does not say whether it exists. */
    private Host reader(String model) {
        Host present = host();
        if (!present.mayEdit() && !present.mayRead(model)) {
            throw new InputException("There is no model named '" + model + "' that you may read.");
        }
        return present;
    }

    private Host host() {
        if (host == null) {
            throw new InputException("Cotidal cannot tell who is calling, so it refuses to touch models or files.");
        }
        return host;
    }
}
