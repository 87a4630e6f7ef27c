\* Source Pyomo model name=assignment *\

min 
objective:
+0.9728 delta(0,0)
+0.9528 delta(0,1)
+0.4938 delta(0,2)
+0.31599999999999995 delta(0,3)
+0.4526 delta(0,4)
+0.5089 delta(0,5)
+0.6389 delta(1,0)
+0.42479999999999996 delta(1,1)
+0.9951 delta(1,2)
+0.7461 delta(1,3)
+0.9390000000000001 delta(1,4)
+0.7347 delta(1,5)
+0.958 delta(2,0)
+0.38539999999999996 delta(2,1)
+0.9193 delta(2,2)
+0.9772 delta(2,3)
+0.6814 delta(2,4)
+0.5604 delta(2,5)
+0.473 delta(3,0)
+0.9577 delta(3,1)
+0.9293 delta(3,2)
+0.6921999999999999 delta(3,3)
+0.6915 delta(3,4)
+0.34140000000000004 delta(3,5)
+0.8666 delta(4,0)
+0.8714999999999999 delta(4,1)
+0.7836 delta(4,2)
+0.7605 delta(4,3)
+0.8074 delta(4,4)
+0.39 delta(4,5)
+0.45130000000000003 delta(5,0)
+0.7952 delta(5,1)
+0.8911 delta(5,2)
+0.7053 delta(5,3)
+0.5628 delta(5,4)
+0.922 delta(5,5)

s.t.

c_e_left_once(0)_:
+1 delta(0,0)
+1 delta(0,1)
+1 delta(0,2)
+1 delta(0,3)
+1 delta(0,4)
+1 delta(0,5)
= 1

c_e_left_once(1)_:
+1 delta(1,0)
+1 delta(1,1)
+1 delta(1,2)
+1 delta(1,3)
+1 delta(1,4)
+1 delta(1,5)
= 1

c_e_left_once(2)_:
+1 delta(2,0)
+1 delta(2,1)
+1 delta(2,2)
+1 delta(2,3)
+1 delta(2,4)
+1 delta(2,5)
= 1

c_e_left_once(3)_:
+1 delta(3,0)
+1 delta(3,1)
+1 delta(3,2)
+1 delta(3,3)
+1 delta(3,4)
+1 delta(3,5)
= 1

c_e_left_once(4)_:
+1 delta(4,0)
+1 delta(4,1)
+1 delta(4,2)
+1 delta(4,3)
+1 delta(4,4)
+1 delta(4,5)
= 1

c_e_left_once(5)_:
+1 delta(5,0)
+1 delta(5,1)
+1 delta(5,2)
+1 delta(5,3)
+1 delta(5,4)
+1 delta(5,5)
= 1

c_e_right_once(0)_:
+1 delta(0,0)
+1 delta(1,0)
+1 delta(2,0)
+1 delta(3,0)
+1 delta(4,0)
+1 delta(5,0)
= 1

c_e_right_once(1)_:
+1 delta(0,1)
+1 delta(1,1)
+1 delta(2,1)
+1 delta(3,1)
+1 delta(4,1)
+1 delta(5,1)
= 1

c_e_right_once(2)_:
+1 delta(0,2)
+1 delta(1,2)
+1 delta(2,2)
+1 delta(3,2)
+1 delta(4,2)
+1 delta(5,2)
= 1

c_e_right_once(3)_:
+1 delta(0,3)
+1 delta(1,3)
+1 delta(2,3)
+1 delta(3,3)
+1 delta(4,3)
+1 delta(5,3)
= 1

c_e_right_once(4)_:
+1 delta(0,4)
+1 delta(1,4)
+1 delta(2,4)
+1 delta(3,4)
+1 delta(4,4)
+1 delta(5,4)
= 1

c_e_right_once(5)_:
+1 delta(0,5)
+1 delta(1,5)
+1 delta(2,5)
+1 delta(3,5)
+1 delta(4,5)
+1 delta(5,5)
= 1

bounds
   0 <= delta(0,0) <= 1
   0 <= delta(0,1) <= 1
   0 <= delta(0,2) <= 1
   0 <= delta(0,3) <= 1
   0 <= delta(0,4) <= 1
   0 <= delta(0,5) <= 1
   0 <= delta(1,0) <= 1
   0 <= delta(1,1) <= 1
   0 <= delta(1,2) <= 1
   0 <= delta(1,3) <= 1
   0 <= delta(1,4) <= 1
   0 <= delta(1,5) <= 1
   0 <= delta(2,0) <= 1
   0 <= delta(2,1) <= 1
   0 <= delta(2,2) <= 1
   0 <= delta(2,3) <= 1
   0 <= delta(2,4) <= 1
   0 <= delta(2,5) <= 1
   0 <= delta(3,0) <= 1
   0 <= delta(3,1) <= 1
   0 <= delta(3,2) <= 1
   0 <= delta(3,3) <= 1
   0 <= delta(3,4) <= 1
   0 <= delta(3,5) <= 1
   0 <= delta(4,0) <= 1
   0 <= delta(4,1) <= 1
   0 <= delta(4,2) <= 1
   0 <= delta(4,3) <= 1
   0 <= delta(4,4) <= 1
   0 <= delta(4,5) <= 1
   0 <= delta(5,0) <= 1
   0 <= delta(5,1) <= 1
   0 <= delta(5,2) <= 1
   0 <= delta(5,3) <= 1
   0 <= delta(5,4) <= 1
   0 <= delta(5,5) <= 1
end
