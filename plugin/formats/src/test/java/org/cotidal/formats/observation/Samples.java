package org.cotidal.formats.observation;

/** Invented records in the layouts of the agencies. */
final class Samples {
    static final String UHSLC = """
            999A Testport           Nowhere             2020 12300S 063450W -035 3 00100R MM
            999A Test  202002291 1000  900  720 9999  -7710030 1270 1600 1710 1830 1600 1410
            999A Test  202002292 1140  880  740  570  610  780  980 1250 1590 1730 1740 1510
            """;

    static final String GESLA = """
            # FORMAT VERSION 5.0 Web: https://gesla.org
            # SITE NAME Testport
            # LATITUDE     -12.50000000
            # LONGITUDE    296.25000000
            # TIME ZONE HOURS 2
            # NULL VALUE 301.0001
            # COLUMN 1 Date yyyy/mm/dd
            # COLUMN 2 Time hh:mm:ss
            # COLUMN 3 Observed sea level (m)
            # 3 - doubtful value
            #
            2020/02/29 02:00:00   1.1000 1 1
            2020/02/29 03:00:00 301.0001 5 0
            2020/02/29 04:00:00   7.0000 4 0
            2020/02/29 05:00:00   1.3000 0 0
            2020/02/29 06:00:00   1.4000 2 1
            """;

    static final String MEDS = """
            Station_Name,TESTPORT
            Station_Number,999
            Latitude_Decimal_Degrees,44.5
            Longitude_Decimal_Degrees,63.75
            Datum,CD
            Time_zone,UTC
            SLEV=Observed Water Level
            Obs_date,SLEV(metres)
            2020/02/29 00:00,1.10,
            2020/02/29 04:00,1.40,
            """;

    static final String CO_OPS = """
            "Date","Time (GMT)","Predicted (ft)","Preliminary (ft)","Verified (ft)"
            "2020/02/29","00:00","9.000","-","5.000"
            "2020/02/29","00:06","9.000","10.000","-"
            "2020/02/29","00:12","9.000","-","-"
            """;

    static final String CO_OPS_JSON = """
            {"metadata": {"id": "1", "name": "Testport", "lat": "44.5", "lon": "-63.75"}, "data": [
            {"t": "2020-02-29 00:00", "v": "1.100", "s": "0.000", "f": "0,0,0,0", "q": "v"},
            {"t": "2020-02-29 00:06", "v": "", "s": "", "f": "1,1,1,1", "q": "p"},
            {"t": "2020-02-29 00:12", "v": "1.400", "s": "0.004", "f": "0,0,0,0", "q": "v"}]}
            """;

    static final String DIA = """
            [IDT;*DIF*;A;CENT;20200301]
            [W3H]
            PAR;WATHTE;Waterhoogte;J
            EHD;I;cm
            LOC;TEST;Amersfoort;P;RD;15500000;46300000
            TYP;TE
            [RKS]
            TYD;20200229;0100;20200229;0130;10;min
            [WRD]
            110/0:-999999999/99:-25/25:
            140/0:
            [W3H]
            LOC;SEA;Platform;P;W84;2300000;54153600
            TYP;TN
            [RKS]
            TYD;20200301;0105;20200301;0717
            [WRD]
            20200301;0105;12/0:
            20200301;0717;-34/0:
            """;

    static final String COMPONENTS = """
            * Invented
            STAT  TEST       WATHTE            NAP           cm           1
            PERD  20090101  0000  20121231  2300     60
            MIDD     1.500
            NCOM   2
            COMP   65    28.984104   150.000   60.00  M2
            COMP   70    29.455625     5.000   10.00  LABDA2
            """;

    static final String ANTARCTIC = """
            % Line 1: Station accession number
            % Line 8: constituent amplitudes (cm), for Q1,O1,P1,K1,N2,M2,S2,K2 (NaN if not solved)
            001 (accession number)
            Test Shelf
            No reference

            -70.5 300.0    (lat, lon)
            365    3600
            03 : GPS
            1 2 NaN 4 5 60.5 7 8
            10 20 NaN 40 50 61.5 70 80
            """;

    static final String FOREMAN = """
            name frequency amplitude amplitudeErr phase phaseErr SNR
            Z0 0 1.98 NA 0 NA NA
            SA 0.000114 0.10 0.0196 100 11 26
            XYZ9 0.5 0.01 0.01 5 5 1
            M2 0.080511 0.49 0.0392 77.7 4.5 160
            """;

    static final String POINTS = """
            {"type": "FeatureCollection", "report": {"data": []}, "features": [
            {"type": "Feature", "geometry": {"type": "Point", "coordinates": [190.5, 34.4]}, "properties": {"name": "43-1",
             "pass": 43, "count": 130, "mean": -36.5, "M2_amplitude": 0.48, "M2_phase": 163.0, "M2_error": 0.005,
             "K1_amplitude": null, "K1_phase": null, "K1_error": null,
             "reference": "ellipsoid", "ellipsoid": "TOPEX", "tideSystem": "mean", "tide": "ocean"}}]}
            """;

    static final String NEAPS = """
            {"name": "Testport", "latitude": 44.5, "longitude": -63.75, "source": {"name": "TICON-4"},
             "datums": {"MSL": 3.5, "LAT": 2.0}, "chart_datum": "LAT",
             "harmonic_constituents": [{"name": "M2", "amplitude": 0.6, "phase": 350}, {"name": "M1", "amplitude": 0.01, "phase": 10}]}
            """;

    private Samples() {}
}
