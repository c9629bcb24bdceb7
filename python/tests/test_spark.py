import os
import sys

import pytest
from conftest import JUNCTION, SAMPLES, command, read_csv
from pyspark.sql import SparkSession

import achsband
import achsband.spark


@pytest.fixture(scope="module")
def spark():
    os.environ.update(PYSPARK_PYTHON=sys.executable, SPARK_LOCAL_IP="127.0.0.1")
    session = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false").getOrCreate()
    yield session
    session.stop()


def frame(spark, path):
    return spark.createDataFrame(read_csv(path)).repartition(4)


def rows(result):
    return [row.asDict() for row in result.orderBy("id").collect()]


def test_locating_gives_the_rows_of_the_command(spark, network):
    signs = frame(spark, SAMPLES / "signs.csv")
    expected = command("locate", JUNCTION, SAMPLES / "signs.csv").sort_by("id").to_pylist()
    assert rows(achsband.spark.locate(network, signs)) == expected


def test_projecting_gives_the_rows_of_the_command(spark, network, points):
    expected = command("project", JUNCTION, points, "--max-distance", "20").to_pylist()
    assert rows(achsband.spark.project(network, frame(spark, points), max_distance=20)) == expected


def test_a_missing_column_fails_on_the_driver(spark, network):
    with pytest.raises(achsband.Error, match="missing_column"):
        achsband.spark.project(network, spark.range(3))
