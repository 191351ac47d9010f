import json
import struct

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import syncgen as sg

CONFIG = """\
Prüfstand,recorder,1999
2,1A,1D
1,Iä,,,A,0.5,1,0,-32767,32767,1,1,P
1,trip,,,0
50
2
1000,3
100,5
01/02/2024,10:00:00.000000
01/02/2024,10:00:00.000000
ASCII
1
"""
SAMPLES = [(n, 0, 2 * n, int(n > 3)) for n in range(1, 6)]
TEXT = "".join(",".join(map(str, sample)) + "\n" for sample in SAMPLES)
BINARY = b"".join(struct.pack("<IIhH", *sample) for sample in SAMPLES)


@pytest.fixture
def read(tmp_path):
    def read(config=CONFIG, data=TEXT, saved_as="utf-8", by="cfg"):
        (tmp_path / "r.cfg").write_bytes(config.encode(saved_as))
        (tmp_path / "r.dat").write_bytes(data if isinstance(data, bytes) else data.encode(saved_as))
        return sg.read_record(tmp_path / f"r.{by}")

    return read


def check(record):
    assert_allclose(record.time, [0, 0.001, 0.002, 0.012, 0.022])
    assert_array_equal(record.channels["Iä"], [2, 3, 4, 5, 6])
    assert_array_equal(record.channels["trip"], [0, 0, 0, 1, 1])
    assert record.units["Iä"] == "A"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_two_sample_rates(read, encoding):
    check(read(saved_as=encoding))


def test_binary_data_and_opening_by_the_data_file(read):
    check(read(CONFIG.replace("ASCII", "BINARY"), BINARY, by="dat"))


def test_a_combined_file_without_a_last_newline(tmp_path):
    text = f"--- file type: CFG ---\n{CONFIG}--- file type: DAT ASCII ---\n{TEXT}".strip()
    (tmp_path / "r.CFF").write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    check(sg.read_record(tmp_path / "r.CFF"))


def test_a_padded_missing_value_is_nan(read):
    with pytest.warns(UserWarning, match="1 in 'Iä'"):
        record = read(data=TEXT.replace("2,0,4", "\n2, 0, 99999"))
    assert_array_equal(record.channels["Iä"], [2, np.nan, 4, 5, 6])


@pytest.mark.parametrize(
    ("config", "samples", "message"),
    [
        (CONFIG, TEXT[: TEXT.index("5,")], "announces 5 samples, but the data hold 4"),
        (CONFIG.replace("ASCII", "BINARY"), BINARY[:-1], "the data hold 4"),
        (CONFIG.replace("100,5", "100,9999999999"), TEXT, "the data hold 5"),
        (CONFIG, TEXT.replace("3,0,6,0", "3,0,6"), "row 3 of the data has 3 fields"),
        (CONFIG, TEXT.replace("6", "six"), "data are not valid"),
        (CONFIG.replace("0.5", "0,5"), TEXT, "line 3 .* decimal comma"),
        (CONFIG.replace("1A", "99999999A"), TEXT, "line 2"),
        (CONFIG[:70], TEXT, "configuration is not valid"),
    ],
    ids=range(8),
)
def test_a_damaged_record_is_refused_with_the_cause(read, config, samples, message):
    with pytest.raises(ValueError, match=f"r.cfg: .*{message}"):
        read(config, samples)


def test_every_public_record_reads(data):
    expected = json.loads((data / "comtrade" / "expected.json").read_text(encoding="utf-8"))
    assert len(expected) >= 6
    for name, facts in expected.items():
        record = sg.read_record(data / "comtrade" / name)
        first = record.channels[facts["first_channel"]]
        assert len(record.channels) == facts["analog"] + facts["status"]
        assert len(record.time) == facts["samples"]
        assert_allclose(record.time[:3], facts["t_first3"])
        assert_allclose(first[:3], facts["first_channel_first3"], rtol=1e-6)


@pytest.mark.parametrize("stem", ["sample_ascii", "sample_bin"])
def test_public_records_with_missing_values(data, stem):
    folder = data / "comtrade" / "python_comtrade"
    with pytest.warns(UserWarning, match="missing samples"):
        record = sg.read_record(folder / f"{stem}.cfg", data_file=folder / f"{stem}_missing.dat")
    assert np.isnan(list(record.channels.values())).any()
