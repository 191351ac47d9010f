import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import syncgen as sg
from syncgen.files import _read_record

ROWS = "0,1.5,-2\n0.001,1234.5,-3\n0.002,-0.25,-4\n"
PLAIN = "Time (s),ia,ib\n" + ROWS
GERMAN = PLAIN.replace(",", ";").replace(".", ",")


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        path = tmp_path / "record.csv"
        path.write_bytes(text.encode(saved_as))
        return sg.read_record(path, **options)

    return read


def check(record):
    assert_allclose(record.time, [0, 0.001, 0.002], atol=1e-15)
    assert_array_equal(record.channels["ia"], [1.5, 1234.5, -0.25])
    assert_array_equal(record.channels["ib"], [-2, -3, -4])


LAYOUTS = {
    "plain": PLAIN,
    "windows": PLAIN.replace("\n", ",\r\n"),
    "old mac": PLAIN.replace("\n", "\r"),
    "tabs": PLAIN.replace(",", "\t"),
    "aligned": "# t   ia ib\n" + ROWS.replace(",", "    "),
    "semicolons": "sep=;\n" + GERMAN,
    "thousands": GERMAN.replace("1234", "1.234"),
    "quoted commas": '"' + GERMAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "titles": "Test 4, bay 2\nSample interval,0.001\n2024,,\n,,\n" + PLAIN,
    "units": "Trial\nTime,ia,ib\n[s],[A],[A]\n" + ROWS,
    "empty rows": PLAIN.replace("\n", "\n\n,,\n"),
    "footer": PLAIN + "End of data\nMean,411.9,-3\n",
    "ms": "t/ms,ia,ib\n0,1.5,-2\n1,1234.5,-3\n2,-.25,-4",
    "full-width": "Time （ms）,ia,ib\n0,1.5,-2\n1,1234.5,−3\n2,-.25,-4",
    "time last": "No.,ia,ib,note,t_us\n1,1.5,-2,a,0\n2,1234.5,-3,b,1000\n3,-.25,-4,c,2000",
    "sample number": "X,ia,ib,Start,Increment,\nSequence,Volt,Volt,-5e-3,1e-3\n"
    "5,1.5,-2,\n6,1234.5,-3,\n7,-.25,-4,\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    check(read(LAYOUTS[layout]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(read, encoding):
    record = read("Zeit;Größe\nµs;°C\n0;1,5\n20;2,5\n", encoding)
    assert_allclose(record.time, [0, 20e-6])
    assert record.units == {"Größe": "°C"}


def test_a_code_page_is_noted_and_can_be_given(read):
    text = "t (s),Ток\n0,1\n0.1,2\n"
    assert "Windows-1252" in read(text, "cp1251").notes[0]
    assert list(read(text, "cp1251", encoding="cp1251").channels) == ["Ток"]


def test_channels_named_by_numbers_letters_or_twice(read):
    assert list(read("x-axis,1,2\nsecond,Volt,Volt\n" + ROWS).channels) == ["1", "2"]
    assert list(read("Trial,3\nt,A,V\n" + ROWS).channels) == ["A", "V"]
    assert list(read("t,i,i\n" + ROWS).channels) == ["i", "i #2"]
    assert list(read(ROWS).channels) == ["column 2", "column 3"]


def test_a_gap_is_nan_with_a_warning(read):
    with pytest.warns(UserWarning, match="1 in 'ia', 1 in 'ib'"):
        record = read(PLAIN.replace("1.5,-2", ",#N/A"))
    assert_array_equal(record.channels["ia"], [np.nan, 1234.5, -0.25])
    assert "<td" in record._repr_html_()


@pytest.mark.parametrize(
    ("text", "message", "options", "last"),
    [
        ("t (ms);i\n0;1,234\n1;2,500\n", "'1,234' on line 2 may be", {"decimal": ","}, 0.001),
        ("X,i\n0,1.5\n1,2.5\n", "may count samples", {"sample_rate": 1000}, 0.001),
        ("ia,ib\n0.1,1.5\n0.2,2.5\n", "none of the columns", {"time_column": "ia"}, 0.2),
        ("Time (ticks),i\n0,1\n5,2\n", "'ticks'", {"time_unit": "ms"}, 0.005),
        ("Time,a,b\n12:00:00,1,2\n12:00:01,2,3\n", "clock times", {"sample_rate": 1}, 1),
        ("t,i\n" + "0.01,1\n" * 5, "too few digits", {"sample_rate": 1000}, 0.004),
    ],
)
def test_a_doubt_is_named_and_an_option_settles_it(read, text, message, options, last):
    with pytest.raises(ValueError, match=f"record.csv: .*{message}"):
        read(text)
    assert read(text, **options).time[-1] == pytest.approx(last)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("t,ia\n", "no table of numbers"),
        ("PK\x03\x04", "workbook"),
        (PLAIN.replace(".", ","), "commas serve both"),
        (PLAIN.replace("1234", "1,234"), "line 3 has 4 cells"),
        (PLAIN.replace("1.5", "1.5x"), "line 2 has '1.5x' under 'ia'"),
        (PLAIN.replace("\n0,", "\n#DIV/0!,"), "line 2"),
        (PLAIN + "0.003,7", "line 5 has 2 cells"),
        (PLAIN + PLAIN, "line 5 has the text"),
        (PLAIN + ROWS, "goes back .* at sample 4"),
        (GERMAN.replace("-0,25", "-0.25"), "line 4 has '-0.25'"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_a_file_of_several_blocks(read):
    lines = ["t,i", *(f"{k / 1e4:.4f},{k:020d}" for k in range(100_000))]
    lines.insert(99_000, ",")
    assert_array_equal(read("\n".join(lines)).channels["i"], np.arange(100_000))
    lines[99_500] += "?"
    with pytest.raises(ValueError, match="line 99501 "):
        read("\n".join(lines))


def test_the_size_limit(read, monkeypatch):
    monkeypatch.setattr(_read_record, "LIMIT_MB", 1)
    with pytest.raises(ValueError, match=r"limit .* 1 MB"):
        read(PLAIN * 30_000)


@pytest.mark.parametrize(
    ("name", "samples", "start", "step", "first"),
    [
        ("DS1054Z-A", 1200, -3e-7, 5e-10, [3.28, 0.96, -0.16, 0]),
        ("DS1102D-A", 1024, -0.004688, 0.01024 / 1023, [8.08, 8.4]),
        ("DS1102E-D", 600, -6e-4, 2e-6, [-1.28, 5.4]),
        ("DS2072A-1", 1400, -3.5e-3, 5e-6, [0.024, 0.008]),
        ("DS4024-A", 1356, -1.4e-3 + 22 * 2e-6, 2e-6, [0.03125, 0.00625]),
    ],
)
def test_oscilloscope_files(data, name, samples, start, step, first):
    record = sg.read_record(data / "oscilloscope_csv" / f"{name}.csv")
    assert_allclose(record.time, start + step * np.arange(samples), atol=step / 100)
    assert [values[0] for values in record.channels.values()] == first


def test_laboratory_files(data):
    files = list((data / "measured_faults").glob("*.csv"))
    assert len(files) >= 5
    for file in files:
        record = sg.read_record(file)
        table = np.loadtxt(file, delimiter=",", skiprows=1, encoding="utf-8")
        assert_array_equal([record.time, *record.channels.values()], table.T)
