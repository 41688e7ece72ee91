"""Campaigns against reported bugs of networkx, beside a plain loop over random graphs."""
