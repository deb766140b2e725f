"""The rules that every calibration passes, whatever its method."""
