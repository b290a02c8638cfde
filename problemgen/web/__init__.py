"""The web quiz, the HTTP API and the LTI tool."""
