%% x-oz://boot/Time, through which programs for Mozart 2 read the clock. The two clocks are primitives.
functor
export
   alarm: StartAlarm
   delay: Sleep
   time: SecondsThisYear
define
   StartAlarm = Alarm
   Sleep = Delay
   SecondsThisYear = Time.time
end
