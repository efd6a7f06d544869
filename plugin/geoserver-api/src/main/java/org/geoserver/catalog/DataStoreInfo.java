package org.geoserver.catalog;

import java.io.IOException;
import org.geotools.api.data.DataAccess;
import org.geotools.api.util.ProgressListener;

/** Signatures only. */
public interface DataStoreInfo extends StoreInfo {
    DataAccess<?, ?> getDataStore(ProgressListener listener) throws IOException;
}
