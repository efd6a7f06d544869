package org.cotidal.geoserver;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.cotidal.engine.InputException;
import org.cotidal.processes.Encoding;
import org.geoserver.wps.ppio.BinaryPPIO;
import org.geoserver.wps.ppio.CDataPPIO;
import org.geoserver.wps.ppio.PPIOFactory;
import org.geoserver.wps.ppio.ProcessParameterIO;
import org.geoserver.wps.resource.WPSResourceManager;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Offers WPS the formats of uploads and results. Features and GeoTIFF are left to GeoServer's own encoders. */
final class WpsFormats implements PPIOFactory {
    /** What clients are told. The readers go by a file's content, and any other label is taken too. */
    private static final List<String> UPLOAD_TYPES = List.of(
            "application/octet-stream",
            "text/csv",
            "text/plain",
            "application/json",
            "application/x-netcdf",
            "image/tiff",
            "application/zip",
            "application/gzip");

    private final List<ProcessParameterIO> formats;

    WpsFormats(WPSResourceManager resources) {
        formats = Stream.concat(
                        UPLOAD_TYPES.stream().map(type -> new UploadFormat(type, resources)),
                        Encoding.ALL.stream()
                                .filter(encoding -> !isStock(encoding))
                                .map(WpsFormats::result))
                .toList();
    }

    @Override
    public List<ProcessParameterIO> getProcessParameterIO() {
        return formats;
    }

    private static boolean isStock(Encoding<?> encoding) {
        return encoding.type() == SimpleFeatureCollection.class
                || (encoding.type() == GridCoverage2D.class
                        && encoding.mediaType().equals("image/tiff"));
    }

    private static ProcessParameterIO result(Encoding<?> encoding) {
        boolean text =
                encoding.mediaType().startsWith("text/") || encoding.mediaType().endsWith("json");
        return text ? new TextResult(encoding) : new BinaryResult(encoding);
    }

    private static InputException resultsOnly(Encoding<?> encoding) {
        return new InputException(encoding.mediaType() + " is written for results, and is not read for this input.");
    }

    /** A result that a response document holds as text. */
    private static final class TextResult extends CDataPPIO {
        private final Encoding<?> encoding;

        TextResult(Encoding<?> encoding) {
            super(encoding.type(), encoding.type(), encoding.mediaType());
            this.encoding = encoding;
        }

        @Override
        public PPIODirection getDirection() {
            return PPIODirection.ENCODING;
        }

        @Override
        public String getFileExtension() {
            return encoding.extension();
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            encoding.write(value, out);
        }

        @Override
        public Object decode(String input) {
            throw resultsOnly(encoding);
        }

        @Override
        public Object decode(InputStream input) {
            throw resultsOnly(encoding);
        }
    }

    /** A result that a response document holds in base64. */
    private static final class BinaryResult extends BinaryPPIO {
        private final Encoding<?> encoding;

        BinaryResult(Encoding<?> encoding) {
            super(encoding.type(), encoding.type(), encoding.mediaType());
            this.encoding = encoding;
        }

        @Override
        public PPIODirection getDirection() {
            return PPIODirection.ENCODING;
        }

        @Override
        public String getFileExtension() {
            return encoding.extension();
        }

        @Override
        public void encode(Object value, OutputStream out) throws IOException {
            encoding.write(value, out);
        }

        @Override
        public Object decode(InputStream input) {
            throw resultsOnly(encoding);
        }
    }
}
