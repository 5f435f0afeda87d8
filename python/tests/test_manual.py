"""The example notebook and the Python blocks of the manual run, and say what is true."""

import re

import nbformat
import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell


def test_the_notebook(root, tmp_path, monkeypatch):
    notebook = nbformat.read(root / "python/examples/screened_poisson.ipynb", as_version=4)
    nbformat.validate(notebook)
    monkeypatch.chdir(tmp_path)
    # A shell in this process stays under the offline guards, which a kernel would not.
    shell = InteractiveShell(ipython_dir=str(tmp_path))
    pages = []
    for cell in notebook.cells:
        if cell.cell_type == "code":
            assert not cell.outputs, "commit the notebook without its outputs"
            outcome = shell.run_cell(cell.source)
            outcome.raise_error()
            if outcome.result is not None:
                pages.append(shell.display_formatter.format(outcome.result)[0]["text/html"])
    assert ["<svg" in page for page in pages] == [True, False, True, True]
    made = shell.user_ns
    np.testing.assert_allclose(made["A"] @ made["solution"].x, made["b"], atol=1e-4)
    np.testing.assert_array_equal(np.sign(made["answer"].x), np.sign(made["exact"]))
    assert made["answer"].relative_error < 0.1
    assert made["costs"].t_equivalent == made["costs"].t_count + 4 * made["costs"].toffolis


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/python.md"])
def test_a_page_runs_and_prints_what_it_shows(page, root, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", (root / page).read_text()):
        if kind == "python":
            capsys.readouterr()
            exec(block, names)
        elif kind == "text" and names:
            assert capsys.readouterr().out == block
