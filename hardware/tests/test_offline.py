"""The guards of conftest.py do stop what they should."""

import socket

import pytest
from botocore.credentials import CredentialResolver
from qiskit_ibm_runtime import QiskitRuntimeService


def test_a_connection_fails_the_test(forbidden_attempts):
    with socket.create_server(("127.0.0.1", 0)) as own, socket.socket() as client:
        with pytest.raises(pytest.fail.Exception, match=r"socket\.connect"):
            client.connect(own.getsockname())
        own.setblocking(False)
        with pytest.raises(BlockingIOError):
            own.accept()
    assert forbidden_attempts.pop().startswith("socket.connect")


@pytest.mark.parametrize(
    "lookup",
    [
        # Each would be harmless without the guard: no place to look, and no argument to accept.
        lambda: CredentialResolver(providers=[]).load_credentials(),
        lambda: QiskitRuntimeService.__init__(),
    ],
    ids=["aws", "ibm"],
)
def test_a_credential_lookup_fails_the_test(forbidden_attempts, lookup):
    with pytest.raises(pytest.fail.Exception, match="credential lookup"):
        lookup()
    assert "credential lookup" in forbidden_attempts.pop()
