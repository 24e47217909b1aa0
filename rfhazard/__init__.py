"""The radiation hazard study of OET Bulletin 65."""
