"""The figures, explorers and tables that the chapters share with the lectures and appendices.

Each module serves one topic. Its functions call the numerical folders and then draw.
"""
