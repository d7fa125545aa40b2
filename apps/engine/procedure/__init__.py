"""The steps that all standards share: combining loads, deriving areas and measuring distances."""
