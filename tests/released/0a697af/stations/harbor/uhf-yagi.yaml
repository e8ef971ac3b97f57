name: UHF command
type: low_gain
model: 16-element Yagi
frequency: 449.75-450.25 MHz
gain: 14.1 dBd
amplifier_power: 50 W
line_loss: 1.5 dB
duty_cycle: 50%
mount: pole
centerline_height: 5 m
position: {east: -8 m, north: 14 m}
